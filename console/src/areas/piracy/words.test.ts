import { expect, test } from "vitest";
import { linesOf } from "./words";

test("a typed list loses blank lines and stray spaces", () => {
  expect(linesOf(" one, two \r\n\n three")).toEqual(["one, two", "three"]);
});
