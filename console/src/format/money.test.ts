import { expect, test } from "vitest";
import { formatMoney } from "./money";

test("an amount shows its currency, and cents only where it has them", () => {
  expect(formatMoney(1490, "USD")).toBe("$1,490");
  expect(formatMoney(49.9, "EUR")).toBe("€49.90");
  expect(formatMoney(0, "GBP")).toBe("£0");
});
