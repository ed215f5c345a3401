import { expect, test } from "vitest";
import { timeLeft } from "./timeLeft";

test.each([
  ["2026-03-01T12:00:01Z", "6 days left"],
  ["2026-03-06T12:00:00Z", "2 days left"],
  ["2026-03-06T12:00:01Z", "47 hours left"],
  ["2026-03-08T11:00:00Z", "1 hour left"],
  ["2026-03-08T11:59:00Z", "less than an hour left"],
  ["2026-03-08T12:00:01Z", "overdue"],
])("at %s there is %s", (now, words) => {
  expect(timeLeft("2026-03-08T12:00:00Z", Date.parse(now))).toBe(words);
});
