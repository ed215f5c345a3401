import type { Credential } from "../api/schema";
import { formatDate } from "../format/time";
import { Age } from "../ui/Age";
import type { Column } from "../ui/Table";

/** What API keys and sessions have in common. */
export const CREDENTIAL_COLUMNS: Column<Credential>[] = [
  { header: "Starts with", kind: "brief", cell: ({ prefix }) => <code>{prefix}…</code> },
  { header: "Created", kind: "brief", cell: ({ created_at }) => <Age of={created_at} /> },
  {
    header: "Expires",
    kind: "brief",
    cell: ({ expires_at }) => (expires_at ? formatDate(expires_at) : "Never"),
  },
];
