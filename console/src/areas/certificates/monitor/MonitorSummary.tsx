import type { MonitorStatus } from "../../../api/schema";
import { formatDuration } from "../../../format/time";
import { Age } from "../../../ui/Age";
import { Badge, type Tone } from "../../../ui/Badge";
import { Cluster } from "../../../ui/Layout";
import { Skeleton } from "../../../ui/Skeleton";

const STATES: Record<MonitorStatus["state"], { label: string; tone: Tone }> = {
  idle: { label: "Idle", tone: "good" },
  running: { label: "Running", tone: "good" },
  error: { label: "Error", tone: "danger" },
};

/** The monitor's state and rhythm, in one line. */
export function MonitorSummary({ status }: { status: MonitorStatus | undefined }) {
  if (!status) return <Skeleton />;
  const { label, tone } = STATES[status.state];
  return (
    <Cluster>
      <Badge tone={tone} live>
        {label}
      </Badge>
      <span>
        {status.last_run_at ? (
          <>
            Last run <Age of={status.last_run_at} />
          </>
        ) : (
          "No run yet"
        )}
        {" · "}
        {describeRhythm(status)}
      </span>
    </Cluster>
  );
}

function describeRhythm({ waiting_for_keywords, mode, poll_seconds }: MonitorStatus): string {
  if (waiting_for_keywords) return "starts with the first keyword";
  const verb = mode === "sample" ? "samples the newest entries" : "reads new entries";
  return `${verb} every ${formatDuration(poll_seconds * 1000)}`;
}
