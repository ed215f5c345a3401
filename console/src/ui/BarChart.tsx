import { formatCount } from "../format/counts";
import styles from "./BarChart.module.css";
import { axisTop } from "./scale";

export interface Bar {
  id: string;
  /** Shown on hover. */
  title: string;
  value: number;
  hasFailed?: boolean;
}

interface Props {
  /** What one bar measures, such as "Matches on each day". */
  label: string;
  /** Comes before the highest value, for screen readers. */
  peakLabel?: string;
  caption: string;
  bars: Bar[];
  format: (value: number) => string;
}

/** A few bars keep the width that they would have among this many. */
const MIN_SLOTS = 20;

const percent = (share: number) => `${share * 100}%`;

/** Drawn in percentages, so it fits any width unscaled. */
export function BarChart({ label, peakLabel = "at most", caption, bars, format }: Props) {
  const peak = Math.max(...bars.map(({ value }) => value));
  const top = axisTop(peak);
  const width = 0.7 / Math.max(bars.length, MIN_SLOTS);
  const failures = bars.filter(({ hasFailed }) => hasFailed).length;

  return (
    <figure className={styles.chart}>
      <div className={styles.axis} aria-hidden>
        {[top, top / 2, 0].map((tick) => (
          <span key={tick}>{format(tick)}</span>
        ))}
      </div>
      <svg role="img" aria-label={`${label}, ${peakLabel} ${format(peak)}`}>
        {[0, 0.5, 1].map((share) => (
          <line key={share} x2="100%" y1={percent(share)} y2={percent(share)} />
        ))}
        {bars.map(({ id, title, value, hasFailed }, index) => {
          const centre = (index + 0.5) / bars.length;
          return (
            <g key={id} data-state={hasFailed ? "error" : undefined}>
              <title>{title}</title>
              <rect
                x={percent(centre - width / 2)}
                y={percent(1 - value / top)}
                width={percent(width)}
                height={percent(value / top)}
                rx={1.5}
              />
              {hasFailed && <circle cx={percent(centre)} cy="100%" r={3.5} />}
            </g>
          );
        })}
      </svg>
      <figcaption>
        <span>{caption}</span>
        {failures > 0 && <span className={styles.failures}>{formatCount(failures)} failed</span>}
      </figcaption>
    </figure>
  );
}
