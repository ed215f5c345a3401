import type { OutsideService } from "../../api/schema";
import { Badge } from "../../ui/Badge";
import { Note } from "../../ui/Layout";
import { Panel } from "../../ui/Panel";
import { Table, type Column } from "../../ui/Table";

const COLUMNS: Column<OutsideService>[] = [
  {
    header: "Service",
    cell: ({ name, is_configured, without_it }) => (
      <>
        <strong>{name}</strong>
        {!is_configured && <Note>{without_it}</Note>}
      </>
    ),
  },
  {
    header: "State",
    kind: "brief",
    cell: ({ is_configured }) =>
      is_configured ? <Badge tone="good">Configured</Badge> : <Badge>Not configured</Badge>,
  },
  { header: "Setting", isLong: true, cell: ({ setting }) => <code>{setting}</code> },
];

export function ServicesPanel({ services }: { services: OutsideService[] | undefined }) {
  return (
    <Panel
      title="Outside services"
      description="Whether each is set up. This does not test that it answers."
    >
      <Table
        label="Outside services"
        columns={COLUMNS}
        rows={services}
        rowKey={({ name }) => name}
        empty={null}
      />
    </Panel>
  );
}
