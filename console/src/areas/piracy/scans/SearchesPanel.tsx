import type { Search, SearchState } from "../../../api/schema";
import { Badge, type Tone } from "../../../ui/Badge";
import { Note } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { Table, type Column } from "../../../ui/Table";
import { SOURCES } from "../cases/labels";

const STATES: Record<SearchState, { label: string; tone: Tone }> = {
  planned: { label: "Waiting", tone: "neutral" },
  calling: { label: "Searching", tone: "neutral" },
  answered: { label: "Answered", tone: "good" },
  failed: { label: "Failed", tone: "danger" },
  skipped: { label: "Not tried", tone: "warning" },
};

const COLUMNS: Column<Search>[] = [
  {
    header: "Search",
    cell: ({ query, error }) => (
      <>
        <code>{query}</code>
        {error && <Note>{error}</Note>}
      </>
    ),
  },
  { header: "Engine", kind: "brief", cell: ({ source }) => SOURCES[source] },
  {
    header: "State",
    cell: ({ state }) => (
      <Badge tone={STATES[state].tone} live={state === "calling"}>
        {STATES[state].label}
      </Badge>
    ),
  },
  { header: "Results", kind: "number", cell: ({ results }) => results ?? "–" },
];

export function SearchesPanel({ searches }: { searches: Search[] }) {
  return (
    <Panel title="Searches" count={String(searches.length)}>
      <Table
        label="Searches"
        columns={COLUMNS}
        rows={searches}
        rowKey={({ source, query }) => `${source} ${query}`}
        empty={null}
      />
    </Panel>
  );
}
