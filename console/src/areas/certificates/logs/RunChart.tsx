import type { Run } from "../../../api/schema";
import { countOf, formatCount } from "../../../format/counts";
import { formatClock, formatDuration } from "../../../format/time";
import { BarChart } from "../../../ui/BarChart";

const MEASURES = {
  entries: { name: "Entries read", field: "processed_count", format: formatCount },
  matches: { name: "Matches found", field: "match_count", format: formatCount },
  duration: { name: "Time taken", field: "duration_ms", format: formatDuration },
} as const;

export type MeasureId = keyof typeof MEASURES;

/** A bar for each run, oldest first. */
export function RunChart({ runs, measureId }: { runs: Run[]; measureId: MeasureId }) {
  const { name, field, format } = MEASURES[measureId];
  const span = [runs[0], runs.at(-1)].map((run) => run && formatClock(run.started_at)).join(" to ");
  const bars = runs.map((run) => ({
    id: run.run_id,
    title: `${formatClock(run.started_at)} UTC, ${run.source_ct_log}: ${run.error_code ?? format(run[field])}`,
    value: run[field],
    hasFailed: run.state === "error",
  }));
  return (
    <BarChart
      label={`${name} in each run`}
      caption={`${name} in ${countOf(runs.length, "run")}, ${span} UTC`}
      bars={bars}
      format={format}
    />
  );
}
