import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Match } from "../../../api/schema";
import { formatDate } from "../../../format/time";
import { Age } from "../../../ui/Age";
import { Button } from "../../../ui/Button";
import { Table, type Column } from "../../../ui/Table";
import { MatchedDomain, MatchedKeyword } from "./MatchParts";
import styles from "./MatchTable.module.css";

const FIELDS: Record<Match["matched_field"], string> = { cn: "CN", san: "SAN", both: "CN + SAN" };

const COLUMNS: Column<Match>[] = [
  { header: "Domain", cell: (match) => <MatchedDomain match={match} /> },
  { header: "Keyword", cell: (match) => <MatchedKeyword match={match} /> },
  { header: "Field", kind: "brief", cell: (match) => FIELDS[match.matched_field] },
  { header: "Issuer", cell: (match) => match.issuer },
  { header: "Valid", kind: "brief", cell: (match) => <Validity {...match} /> },
  { header: "First seen", kind: "brief", cell: (match) => <Age of={match.first_seen_at} /> },
  { header: "Last seen", kind: "brief", cell: (match) => <Age of={match.last_seen_at} /> },
];

interface Props {
  matches: Match[] | undefined;
  empty: ReactNode;
  onOpen: (match: Match) => void;
}

export function MatchTable({ matches, empty, onOpen }: Props) {
  const details: Column<Match> = {
    header: "Details",
    kind: "actions",
    cell: (match) => (
      <Button
        variant="quiet"
        icon={ChevronRight}
        aria-label={`Details of ${match.domain}`}
        onPress={() => onOpen(match)}
      />
    ),
  };
  return (
    <Table
      label="Matches"
      columns={[...COLUMNS, details]}
      rows={matches}
      rowKey={(match) => match.id}
      empty={empty}
      onRowClick={onOpen}
    />
  );
}

function Validity({ not_before, not_after }: Match) {
  return (
    <span className={styles.validity}>
      <span>{formatDate(not_before)} –</span> <span>{formatDate(not_after)}</span>
    </span>
  );
}
