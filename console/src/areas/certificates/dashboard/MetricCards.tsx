import type { MonitorStatus } from "../../../api/schema";
import { countOf, formatCount } from "../../../format/counts";
import { formatDuration } from "../../../format/time";
import { Skeleton } from "../../../ui/Skeleton";
import styles from "./MetricCards.module.css";

interface Metric {
  name: string;
  value: (metrics: MonitorStatus["metrics_last_run"]) => string;
  context: (status: MonitorStatus) => string;
}

const METRICS: Metric[] = [
  {
    name: "Certificates processed",
    value: ({ processed_count }) => formatCount(processed_count),
    context: ({ logs }) => `last cycle, ${countOf(logs.length, "log")}`,
  },
  {
    name: "Matches found",
    value: ({ match_count }) => formatCount(match_count),
    context: () => "last cycle",
  },
  {
    name: "Parse errors",
    value: ({ parse_error_count }) => formatCount(parse_error_count),
    context: () => "counted and skipped",
  },
  {
    name: "Cycle duration",
    value: ({ duration_ms }) => formatDuration(duration_ms),
    context: ({ metrics_last_run: { ct_latency_ms, db_latency_ms } }) =>
      `logs ${formatDuration(ct_latency_ms)}, database ${formatDuration(db_latency_ms)}`,
  },
];

export function MetricCards({ status }: { status: MonitorStatus | undefined }) {
  return (
    <section aria-label="Last cycle" aria-busy={!status}>
      <dl className={styles.cards}>
        {METRICS.map(({ name, value, context }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className={styles.value}>
              {status ? value(status.metrics_last_run) : <Skeleton />}
            </dd>
            <dd className={styles.context}>{status ? context(status) : <Skeleton />}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
