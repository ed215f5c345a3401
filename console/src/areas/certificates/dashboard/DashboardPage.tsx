import { Download } from "lucide-react";
import { useState } from "react";
import { useLocation } from "react-router";
import { useIsReady } from "../../../api/readiness";
import { useDraft } from "../../../browser/useDraft";
import { Button } from "../../../ui/Button";
import { Page } from "../../../ui/Page";
import { ExportDialog } from "../matches/ExportDialog";
import { MatchesPanel } from "../matches/MatchesPanel";
import { MatchSheet } from "../matches/MatchSheet";
import { useMatchView } from "../matches/useMatchView";
import { MonitorAlert } from "../monitor/MonitorAlert";
import { MonitorSummary } from "../monitor/MonitorSummary";
import { useMonitorStatus } from "../monitor/queries";
import { KeywordShortcut } from "./KeywordShortcut";
import { MetricCards } from "./MetricCards";

export function DashboardPage() {
  const status = useMonitorStatus();
  const location = useLocation();
  const isReady = useIsReady();
  const [view, changeView] = useMatchView();
  const [draft, setDraft] = useDraft(view.filters, (filters) => changeView({ filters }));
  const [isExporting, setExporting] = useState(false);

  return (
    <Page
      title="Dashboard"
      lead={!status.isLoadingError && <MonitorSummary status={status.data} />}
      actions={
        <>
          {/* The key closes its sheet when a link there changes the filters. */}
          <KeywordShortcut key={location.key} />
          <Button
            variant="primary"
            icon={Download}
            isDisabled={!isReady}
            onPress={() => setExporting(true)}
          >
            Export
          </Button>
        </>
      }
    >
      <MonitorAlert status={status} />
      {!status.isLoadingError && <MetricCards status={status.data} />}
      <MatchesPanel view={view} changeView={changeView} draft={draft} onDraft={setDraft} />

      {view.matchId && (
        <MatchSheet id={view.matchId} onClose={() => void changeView({ matchId: null })} />
      )}
      {isExporting && <ExportDialog filters={draft} onClose={() => setExporting(false)} />}
    </Page>
  );
}
