import { expect, test } from "vitest";
import { formatAge, formatDuration, formatTimestamp } from "./time";

test("times are shown in UTC", () => {
  expect(formatTimestamp("2026-02-01T01:30:00+02:00")).toBe("2026-01-31 23:30:00 UTC");
});

test.each([
  ["2026-02-10T12:00:30Z", "just now"],
  ["2026-02-10T11:00:01Z", "59 min ago"],
  ["2026-02-10T11:00:00Z", "1 h ago"],
  ["2026-02-04T12:00:00Z", "6 d ago"],
  ["2026-02-03T12:00:00Z", "2026-02-03"],
])("at noon on 10 February, %s is %s", (timestamp, age) => {
  expect(formatAge(timestamp, Date.parse("2026-02-10T12:00:00Z"))).toBe(age);
});

test.each([
  [999, "999 ms"],
  [1250, "1.3 s"],
  [59_990, "1 min"],
  [90_000, "1 min 30 s"],
  [7_500_000, "2 h 5 min"],
])("%i ms is %s", (milliseconds, text) => {
  expect(formatDuration(milliseconds)).toBe(text);
});
