import { ScrollText } from "lucide-react";
import type { LogStatus } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { Age } from "../../../ui/Age";
import { Badge } from "../../../ui/Badge";
import { EmptyState } from "../../../ui/EmptyState";
import { Note } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { Table, type Column } from "../../../ui/Table";
import { byUrgency, conditionOf } from "./condition";
import { LogTroubles } from "./LogTroubles";

const PROTOCOLS: Record<LogStatus["protocol"], string> = { rfc6962: "RFC 6962", tiled: "Tiled" };

const ageOrNever = (at: string | null | undefined) => (at ? <Age of={at} /> : "Never");

const COLUMNS: Column<LogStatus>[] = [
  {
    header: "Log",
    cell: (log) => (
      <>
        <strong>{log.name}</strong>
        <Note>{[log.operator, PROTOCOLS[log.protocol], log.url].join(" · ")}</Note>
        <LogTroubles log={log} />
      </>
    ),
  },
  {
    header: "Health",
    cell: (log) => (
      <Badge tone={conditionOf(log).tone} live>
        {conditionOf(log).label}
      </Badge>
    ),
  },
  { header: "Lag", kind: "number", cell: ({ lag }) => formatCount(lag) },
  { header: "Entries", kind: "number", cell: ({ tree_size }) => formatCount(tree_size) },
  { header: "Head signed", kind: "brief", cell: ({ head_at }) => ageOrNever(head_at) },
  { header: "Caught up", kind: "brief", cell: ({ caught_up_at }) => ageOrNever(caught_up_at) },
];

export function LogsPanel({ logs }: { logs: LogStatus[] | undefined }) {
  return (
    <Panel
      title="Certificate Transparency logs"
      count={logs && formatCount(logs.length)}
      description="Lag counts the entries that a log has signed and Picket has yet to read."
    >
      <Table
        label="Logs"
        columns={COLUMNS}
        rows={logs?.toSorted(byUrgency)}
        rowKey={(log) => log.id}
        empty={
          <EmptyState icon={ScrollText} title="No logs yet">
            They appear once the monitor has loaded its list of logs.
          </EmptyState>
        }
      />
    </Panel>
  );
}
