import { expect, test } from "vitest";
import { byUrgency, conditionOf } from "./condition";

const healthy = { name: "a", state: "idle", health: "ok" } as const;
const retrying = { ...healthy, name: "z", state: "running", failing_since: "2026-01-01" } as const;

test("a log is failing until a retry succeeds", () => {
  expect(conditionOf(retrying).label).toBe("Failing");
});

test("logs that need attention come first", () => {
  const behind = { ...healthy, name: "m", health: "behind" } as const;
  expect([healthy, behind, retrying].toSorted(byUrgency)).toEqual([retrying, behind, healthy]);
});
