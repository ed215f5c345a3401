import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Match } from "../../../api/schema";
import { formatDate } from "../../../format/time";
import { Age } from "../../../ui/Age";
import { Button } from "../../../ui/Button";
import { Table, type Column } from "../../../ui/Table";
import { VerdictToggles } from "../triage/VerdictToggles";
import { MatchedDomain, MatchedKeyword, Reasons, Risk } from "./MatchParts";
import styles from "./MatchTable.module.css";

const FIELDS: Record<Match["matched_field"], string> = { cn: "CN", san: "SAN", both: "CN + SAN" };

const COLUMNS: Column<Match>[] = [
  {
    header: "Domain",
    cell: (match) => (
      <>
        <MatchedDomain match={match} />
        <Reasons match={match} />
      </>
    ),
  },
  { header: "Risk", kind: "brief", cell: (match) => <Risk match={match} /> },
  {
    header: "Keyword",
    kind: "brief",
    cell: (match) => (
      <>
        <MatchedKeyword match={match} />
        <p className={styles.detail}>
          {FIELDS[match.matched_field]}
          {match.entry_type === "precertificate" && (
            <>
              , <abbr title="precertificate">precert</abbr>
            </>
          )}
        </p>
      </>
    ),
  },
  {
    header: "Issuer and validity",
    isSecondary: true,
    cell: ({ issuer, not_before, not_after }) => (
      <>
        <p className={styles.issuer} title={issuer}>
          <bdi>{issuer}</bdi>
        </p>
        <p className={styles.detail}>
          <span>{formatDate(not_before)} –</span> <span>{formatDate(not_after)}</span>
        </p>
      </>
    ),
  },
  {
    header: "First seen",
    kind: "brief",
    cell: ({ first_seen_at, last_seen_at }) => (
      <>
        <Age of={first_seen_at} />
        <p className={styles.detail}>
          last: <Age of={last_seen_at} />
        </p>
      </>
    ),
  },
  { header: "Verdict", kind: "controls", cell: (match) => <VerdictToggles match={match} /> },
];

interface Props {
  label: string;
  matches: Match[] | undefined;
  /** The column of checkboxes, where rows can be chosen. */
  selector?: Column<Match>;
  empty: ReactNode;
  onOpen: (match: Match) => void;
}

export function MatchTable({ label, matches, selector, empty, onOpen }: Props) {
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
      label={label}
      columns={[...(selector ? [selector] : []), ...COLUMNS, details]}
      rows={matches}
      rowKey={(match) => match.id}
      empty={empty}
      onRowClick={onOpen}
    />
  );
}
