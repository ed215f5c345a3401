import type { Run } from "../../../api/schema";
import { countOf, formatCount } from "../../../format/counts";
import { formatClock, formatDuration } from "../../../format/time";
import styles from "./RunChart.module.css";
import { axisTop } from "./scale";

const MEASURES = {
  entries: { name: "Entries read", field: "processed_count", format: formatCount },
  matches: { name: "Matches found", field: "match_count", format: formatCount },
  duration: { name: "Time taken", field: "duration_ms", format: formatDuration },
} as const;

export type MeasureId = keyof typeof MEASURES;

/** A few runs keep the width that they would have among this many. */
const MIN_SLOTS = 24;

const percent = (share: number) => `${share * 100}%`;

/** A bar for each run, oldest first. Drawn in percentages, so it fits any width unscaled. */
export function RunChart({ runs, measureId }: { runs: Run[]; measureId: MeasureId }) {
  const { name, field, format } = MEASURES[measureId];
  const peak = Math.max(...runs.map((run) => run[field]));
  const top = axisTop(peak);
  const slots = Math.max(runs.length, MIN_SLOTS);
  const failures = runs.filter((run) => run.state === "error").length;
  const span = [runs[0], runs.at(-1)].map((run) => run && formatClock(run.started_at)).join(" to ");

  return (
    <figure className={styles.chart}>
      <div className={styles.axis} aria-hidden>
        {[top, top / 2, 0].map((tick) => (
          <span key={tick}>{format(tick)}</span>
        ))}
      </div>
      <svg role="img" aria-label={`${name} in each run, at most ${format(peak)}`}>
        {[0, 0.5, 1].map((share) => (
          <line key={share} x2="100%" y1={percent(share)} y2={percent(share)} />
        ))}
        {runs.map((run, index) => {
          const centre = (slots - runs.length + index + 0.5) / slots;
          const height = run[field] / top;
          const reading = run.error_code ?? format(run[field]);
          return (
            <g key={run.run_id} data-state={run.state}>
              <title>{`${formatClock(run.started_at)} UTC, ${run.source_ct_log}: ${reading}`}</title>
              <rect
                x={percent(centre - 0.35 / slots)}
                y={percent(1 - height)}
                width={percent(0.7 / slots)}
                height={percent(height)}
                rx={1.5}
              />
              {run.state === "error" && <circle cx={percent(centre)} cy="100%" r={3.5} />}
            </g>
          );
        })}
      </svg>
      <figcaption>
        <span>
          {name} in {countOf(runs.length, "run")}, {span} UTC
        </span>
        {failures > 0 && <span className={styles.failures}>{formatCount(failures)} failed</span>}
      </figcaption>
    </figure>
  );
}
