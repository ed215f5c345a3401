import type { MonitorStatus } from "../../../api/schema";
import { countOf, formatCount } from "../../../format/counts";
import { formatDuration } from "../../../format/time";
import { Figures, type Figure } from "../../../ui/Figures";

/** Wraps as a whole, so that a number stays with its unit. */
const unbroken = (name: string, milliseconds: number) =>
  `${name} ${formatDuration(milliseconds)}`.replaceAll(" ", "\u00a0");

const METRICS: Figure<MonitorStatus>[] = [
  {
    name: "Certificates processed",
    value: (status) => formatCount(status.metrics_last_run.processed_count),
    context: ({ logs }) => `last cycle, ${countOf(logs.length, "log")}`,
  },
  {
    name: "Matches found",
    value: (status) => formatCount(status.metrics_last_run.match_count),
    context: () => "last cycle",
  },
  {
    name: "Parse errors",
    value: (status) => formatCount(status.metrics_last_run.parse_error_count),
    context: () => "counted and skipped",
  },
  {
    name: "Cycle duration",
    value: (status) => formatDuration(status.metrics_last_run.duration_ms),
    context: ({ metrics_last_run: { ct_latency_ms, db_latency_ms } }) =>
      `${unbroken("logs", ct_latency_ms)}, ${unbroken("database", db_latency_ms)}`,
  },
];

export function MetricCards({ status }: { status: MonitorStatus | undefined }) {
  return <Figures label="Last cycle" figures={METRICS} data={status} />;
}
