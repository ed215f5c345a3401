import { Link } from "react-router";
import type { Infringement } from "../../../api/schema";
import { formatShare } from "../../../format/counts";
import { Age } from "../../../ui/Age";
import { Copyable } from "../../../ui/Copyable";
import { Note } from "../../../ui/Layout";
import type { Column } from "../../../ui/Table";
import { siteOf } from "../../casework/site";
import { SeverityBadge, StatusBadge } from "./badges";
import { NEEDS } from "./labels";

export function nameOf({ product_name, source_url }: Infringement): string {
  return `${product_name} on ${siteOf(source_url)}`;
}

export const CASE_COLUMNS: Column<Infringement>[] = [
  {
    header: "Case",
    cell: (row) => (
      <>
        <Link to={`/piracy/cases/${row.id}`} aria-label={nameOf(row)}>
          <strong>{row.product_name}</strong>
        </Link>
        <Note>
          <Copyable text={row.source_url} />
        </Note>
      </>
    ),
  },
  {
    header: "Needs you to",
    kind: "brief",
    cell: ({ needs }) => (needs ? <strong>{NEEDS[needs]}</strong> : "–"),
  },
  { header: "Status", cell: ({ status }) => <StatusBadge status={status} /> },
  { header: "Severity", cell: (row) => <SeverityBadge of={row} /> },
  { header: "Match", kind: "number", cell: (row) => formatShare(row.match_confidence) },
  {
    header: "Found",
    kind: "brief",
    isSecondary: true,
    cell: (row) => <Age of={row.detected_at} />,
  },
];
