import type { LogStatus } from "../../../api/schema";
import type { Tone } from "../../../ui/Badge";

type Vitals = Pick<LogStatus, "name" | "state" | "health" | "failing_since">;

/** In order of urgency. */
const CONDITIONS = {
  failing: { label: "Failing", tone: "danger" },
  behind: { label: "Behind", tone: "warning" },
  frozen: { label: "Frozen", tone: "warning" },
  waiting: { label: "Waiting", tone: "neutral" },
  ok: { label: "Healthy", tone: "good" },
} satisfies Record<LogStatus["health"] | "failing", { label: string; tone: Tone }>;

export function isFailing(log: Vitals): boolean {
  return log.state === "error" || Boolean(log.failing_since);
}

export function conditionOf(log: Vitals) {
  return CONDITIONS[isFailing(log) ? "failing" : log.health];
}

/** Puts the logs that need attention first; among dozens, they would be missed. */
export function byUrgency(a: Vitals, b: Vitals): number {
  const rank = (log: Vitals) => Object.values(CONDITIONS).indexOf(conditionOf(log));
  return rank(a) - rank(b) || a.name.localeCompare(b.name);
}
