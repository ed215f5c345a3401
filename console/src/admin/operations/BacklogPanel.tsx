import type { JobCounts } from "../../api/schema";
import { formatCount } from "../../format/counts";
import { Panel } from "../../ui/Panel";
import { Table, type Column } from "../../ui/Table";

const COLUMNS: Column<JobCounts>[] = [
  { header: "Kind of job", cell: ({ kind }) => <code>{kind}</code> },
  { header: "Waiting", kind: "number", cell: ({ waiting }) => formatCount(waiting) },
  { header: "Parked", kind: "number", cell: ({ parked }) => formatCount(parked) },
];

/** The kinds that have work left, the longest line first. Nothing while there is none. */
export function BacklogPanel({ jobs = [] }: { jobs: JobCounts[] | undefined }) {
  const rows = jobs
    .filter(({ waiting, parked }) => waiting + parked > 0)
    .sort((a, b) => b.waiting - a.waiting || b.parked - a.parked);
  if (rows.length === 0) return null;
  return (
    <Panel title="Backlog" description="Kinds of job that are not listed have nothing left to do.">
      <Table
        label="Backlog"
        columns={COLUMNS}
        rows={rows}
        rowKey={({ kind }) => kind}
        empty={null}
      />
    </Panel>
  );
}
