import { ChartColumn } from "lucide-react";
import { useState } from "react";
import type { LogStatus, Run } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { formatDuration, formatTimestamp } from "../../../format/time";
import { Badge } from "../../../ui/Badge";
import { EmptyState } from "../../../ui/EmptyState";
import { Note } from "../../../ui/Layout";
import { Panel, PanelBody } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import { Segments } from "../../../ui/Segments";
import { Select } from "../../../ui/Select";
import { Table, type Column } from "../../../ui/Table";
import { useRecentRuns } from "../monitor/queries";
import { RunChart, type MeasureId } from "./RunChart";

/** As many bars as can still be told apart on a phone. */
const SHOWN_RUNS = 60;
const ALL_LOGS = "all";

const VIEWS = [
  { id: "entries", label: "Entries" },
  { id: "matches", label: "Matches" },
  { id: "duration", label: "Duration" },
  { id: "table", label: "Table" },
] as const;

const COLUMNS: Column<Run>[] = [
  {
    header: "Run",
    cell: (run) => (
      <>
        {formatTimestamp(run.started_at)}
        <Note>{run.source_ct_log}</Note>
      </>
    ),
  },
  { header: "Result", cell: (run) => <Result {...run} /> },
  { header: "Entries", kind: "number", cell: (run) => formatCount(run.processed_count) },
  { header: "Matches", kind: "number", cell: (run) => formatCount(run.match_count) },
  { header: "Parse errors", kind: "number", cell: (run) => formatCount(run.parse_error_count) },
  { header: "Duration", kind: "number", cell: (run) => formatDuration(run.duration_ms) },
];

export function RunsPanel({ logs }: { logs: LogStatus[] }) {
  const query = useRecentRuns();
  const [logId, setLogId] = useState(ALL_LOGS);
  const [view, setView] = useState<MeasureId | "table">("entries");

  const runs = query.data
    ?.filter((run) => logId === ALL_LOGS || run.log_id === logId)
    .slice(0, SHOWN_RUNS);
  const logOptions = [
    { id: ALL_LOGS, label: "All logs" },
    ...logs.map(({ id, name }) => ({ id, label: name })),
  ];

  return (
    <Panel
      title="Recent runs"
      description="A run is one reading of one log."
      actions={
        <>
          <Select label="Log" hideLabel options={logOptions} value={logId} onChange={setLogId} />
          <Segments label="Show" options={VIEWS} value={view} onChange={setView} />
        </>
      }
    >
      <PanelBody>
        <LoadError query={query} subject="the runs" />
      </PanelBody>
      {view !== "table" && runs?.length ? (
        <PanelBody>
          <RunChart runs={runs.toReversed()} measureId={view} />
        </PanelBody>
      ) : (
        !query.isLoadingError && (
          <Table
            label="Recent runs"
            columns={COLUMNS}
            rows={runs}
            rowKey={(run) => run.run_id}
            empty={
              <EmptyState icon={ChartColumn} title="No runs yet">
                No log is read until some account has a keyword.
              </EmptyState>
            }
          />
        )
      )}
    </Panel>
  );
}

function Result({ state, error_code }: Run) {
  if (state === "error") return <Badge tone="danger">{error_code ?? "Failed"}</Badge>;
  return state === "success" ? <Badge tone="good">Success</Badge> : <Badge>Running</Badge>;
}
