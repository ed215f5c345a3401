import { expect, test } from "vitest";
import { isLocalPath } from "./destination";

test.each([
  ["/certificates?suspicious=true", true],
  ["//other.test", false],
  ["/\\other.test", false],
  ["https://other.test", false],
])("%s is local: %s", (path, expected) => {
  expect(isLocalPath(path)).toBe(expected);
});
