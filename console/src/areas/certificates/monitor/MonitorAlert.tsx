import type { UseQueryResult } from "@tanstack/react-query";
import { useAccount } from "../../../account/session";
import type { MonitorStatus } from "../../../api/schema";
import { formatTimestamp } from "../../../format/time";
import { Banner } from "../../../ui/Banner";
import { Button } from "../../../ui/Button";
import { Note } from "../../../ui/Layout";
import { LoadError } from "../../../ui/RequestError";
import { describeFault } from "./faults";
import { RunNowButton } from "./RunNowButton";

/** Stays on screen while the monitor is failing, or its status cannot be loaded. */
export function MonitorAlert({ status }: { status: UseQueryResult<MonitorStatus> }) {
  const isAdmin = useAccount().role === "admin";
  const { data } = status;

  // A retry passes through "running"; the failure stands until one succeeds.
  if (status.failureReason || !data || (data.state !== "error" && !data.failing_since)) {
    return <LoadError query={status} subject="the monitor’s status" />;
  }

  const retry = isAdmin ? (
    <RunNowButton>Retry now</RunNowButton>
  ) : (
    <Button onPress={() => void status.refetch()}>Check again</Button>
  );
  return (
    <Banner tone="danger" title={describeFault(data.last_error_code)} action={retry}>
      <code>{data.last_error_code}</code> {data.last_error_message}
      {/* Each failed cycle changes the time, which is not worth another announcement. */}
      <div aria-live="off">
        <Note>
          {data.last_error_at && `Last failure ${formatTimestamp(data.last_error_at)}. `}
          Picket tries again by itself.
        </Note>
      </div>
    </Banner>
  );
}
