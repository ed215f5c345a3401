import { expect, test } from "vitest";
import { axisTop } from "./scale";

test("an axis holds its peak, fills at least half, and has a whole middle tick", () => {
  const peaks = Array.from({ length: 3000 }, (_, index) => index + 1);
  const fits = (peak: number, top: number) => top >= peak && top <= 2 * peak && top % 2 === 0;
  expect(peaks.filter((peak) => !fits(peak, axisTop(peak)))).toEqual([]);
  expect(axisTop(0)).toBe(2);
});
