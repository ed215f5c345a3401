import { UserPlus } from "lucide-react";
import { useState } from "react";
import { FIRST_ADMIN_ID, PLANS, ROLES } from "../account/standing";
import { api, unwrap } from "../api/client";
import type { Account } from "../api/schema";
import { useCursorList } from "../api/useCursorList";
import { formatDate } from "../format/time";
import { Badge } from "../ui/Badge";
import { Button } from "../ui/Button";
import { CursorTable } from "../ui/CursorTable";
import { Note } from "../ui/Layout";
import { Page } from "../ui/Page";
import { Panel } from "../ui/Panel";
import { labelOf } from "../ui/Select";
import type { Column } from "../ui/Table";
import { AddPersonDialog } from "./AddPersonDialog";
import { EditPersonDialog } from "./EditPersonDialog";

const COLUMNS: Column<Account>[] = [
  {
    header: "Person",
    cell: ({ id, username, email }) => (
      <>
        <strong>{username}</strong>
        {email && <Note>{email}</Note>}
        {id === FIRST_ADMIN_ID && <Note>Defined in the server’s settings</Note>}
      </>
    ),
  },
  { header: "Role", cell: ({ role }) => labelOf(ROLES, role) },
  { header: "Plan", cell: ({ plan_tier }) => labelOf(PLANS, plan_tier) },
  {
    header: "Status",
    cell: ({ disabled }) =>
      disabled ? <Badge>Disabled</Badge> : <Badge tone="good">Active</Badge>,
  },
  {
    header: "Added",
    kind: "brief",
    cell: ({ created_at }) => (created_at ? formatDate(created_at) : "–"),
  },
];

export function PeoplePage() {
  const people = useCursorList("people", (query) =>
    unwrap(api.GET("/api/admin/users", { params: { query } })),
  );
  const [isAdding, setAdding] = useState(false);
  const [edited, setEdited] = useState<Account>();

  const actions: Column<Account> = {
    header: "Actions",
    kind: "actions",
    cell: (person) =>
      person.id !== FIRST_ADMIN_ID && (
        <Button
          variant="quiet"
          aria-label={`Edit ${person.username}`}
          onPress={() => setEdited(person)}
        >
          Edit
        </Button>
      ),
  };

  return (
    <Page
      title="People"
      lead="Each account has its own keywords and matches."
      actions={
        <Button variant="primary" icon={UserPlus} onPress={() => setAdding(true)}>
          Add person
        </Button>
      }
    >
      <Panel title="Accounts">
        <CursorTable label="Accounts" list={people} columns={[...COLUMNS, actions]} empty={null} />
      </Panel>
      {isAdding && <AddPersonDialog onClose={() => setAdding(false)} />}
      {edited && <EditPersonDialog person={edited} onClose={() => setEdited(undefined)} />}
    </Page>
  );
}
