import { expect, test } from "vitest";
import { countOf, formatShare } from "./counts";

test("counts agree with their noun", () => {
  expect(countOf(1, "match", "matches")).toBe("1 match");
  expect(countOf(2048, "log")).toBe("2,048 logs");
});

test("a share of nothing is not a share of zero", () => {
  expect([null, 0, 0.375].map(formatShare)).toEqual(["–", "0%", "37.5%"]);
});
