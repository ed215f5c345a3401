import { useAccount } from "../../../account/session";
import { Page } from "../../../ui/Page";
import { MonitorAlert } from "../monitor/MonitorAlert";
import { MonitorSummary } from "../monitor/MonitorSummary";
import { useMonitorStatus } from "../monitor/queries";
import { RunNowButton } from "../monitor/RunNowButton";
import { LogsPanel } from "./LogsPanel";
import { RunsPanel } from "./RunsPanel";

export function LogsPage() {
  const status = useMonitorStatus();
  const isAdmin = useAccount().role === "admin";
  return (
    <Page
      title="Logs"
      lead={!status.isLoadingError && <MonitorSummary status={status.data} />}
      actions={isAdmin && <RunNowButton>Run now</RunNowButton>}
    >
      <MonitorAlert status={status} />
      {!status.isLoadingError && <LogsPanel logs={status.data?.logs} />}
      <RunsPanel logs={status.data?.logs ?? []} />
    </Page>
  );
}
