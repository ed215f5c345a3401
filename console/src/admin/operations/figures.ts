import type { Operations } from "../../api/schema";
import { conditionOf } from "../../areas/certificates/logs/condition";
import { countOf, formatCount } from "../../format/counts";
import { formatDuration, formatTimestamp } from "../../format/time";
import type { Figure } from "../../ui/Figures";

/** With the time at which it was fetched. */
type Snapshot = Operations & { at: number };

function total({ jobs, counts_are_exact }: Operations, count: "waiting" | "parked"): string {
  const sum = jobs.reduce((sum, job) => sum + job[count], 0);
  return formatCount(sum) + (counts_are_exact || sum === 0 ? "" : "+");
}

export const FIGURES: Figure<Snapshot>[] = [
  {
    name: "Jobs waiting",
    value: (data) => total(data, "waiting"),
    context: () => "Due, and not yet taken by a worker",
  },
  {
    name: "Longest wait",
    value: ({ oldest_due_at: due, at }) =>
      due ? formatDuration(Math.max(0, at - Date.parse(due))) : "–",
    context: ({ oldest_due_at: due }) =>
      due ? `Due since ${formatTimestamp(due)}` : "No job is waiting",
  },
  { name: "Jobs parked", value: (data) => total(data, "parked"), context: () => "Out of attempts" },
  {
    name: "Healthy logs",
    value: ({ logs }) =>
      `${logs.filter((log) => conditionOf(log).tone === "good").length} of ${logs.length}`,
    context: ({ logs }) =>
      `${countOf(
        logs.reduce((sum, { lag }) => sum + lag, 0),
        "entry",
        "entries",
      )} yet to read`,
  },
];
