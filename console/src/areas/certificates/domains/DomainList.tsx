import { ChevronDown, ChevronUp } from "lucide-react";
import type { DomainGroup } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { Age } from "../../../ui/Age";
import { Button } from "../../../ui/Button";
import { Note } from "../../../ui/Layout";
import { PanelBody } from "../../../ui/Panel";
import { useSelection } from "../../../ui/selection/useSelection";
import { Table, type Column } from "../../../ui/Table";
import { toGroupQuery, toQuery } from "../matches/filters";
import { ListFrame, type ListProps } from "../matches/ListFrame";
import { MatchedDomain, Reasons, Risk } from "../matches/MatchParts";
import { NoMatches } from "../matches/NoMatches";
import { useDomainGroups } from "../matches/queries";
import { DomainMatches } from "./DomainMatches";
import { asRegistrable } from "./registrable";

const COLUMNS: Column<DomainGroup>[] = [
  {
    header: "Registrable domain",
    cell: ({ riskiest }) => (
      <>
        <MatchedDomain match={asRegistrable(riskiest)} />
        <Reasons match={riskiest} />
      </>
    ),
  },
  { header: "Highest risk", kind: "brief", cell: ({ riskiest }) => <Risk match={riskiest} /> },
  { header: "Keywords", cell: ({ keywords }) => <bdi>{keywords.join(", ")}</bdi> },
  { header: "Certificates", kind: "number", cell: (group) => formatCount(group.certificate_count) },
  {
    header: "Unreviewed",
    kind: "number",
    cell: (group) => `${formatCount(group.unreviewed_count)} of ${formatCount(group.match_count)}`,
  },
  { header: "Latest", kind: "brief", cell: ({ latest_seen_at }) => <Age of={latest_seen_at} /> },
];

/** A row for each registrable domain, which unfolds into its matches. */
export function DomainList({ view, changeView, isLive }: ListProps) {
  const filter = toQuery(view.filters);
  const query = toGroupQuery(view);
  const [[unfolded], unfold] = useSelection(JSON.stringify(query));
  const groups = useDomainGroups(query, isLive && unfolded === undefined);

  const isUnfolded = (group: DomainGroup) => group.registrable_domain === unfolded;
  const toggle = (group: DomainGroup) =>
    unfold(isUnfolded(group) ? [] : [group.registrable_domain]);

  const toggles: Column<DomainGroup> = {
    header: "Matches",
    kind: "actions",
    cell: (group) => (
      <Button
        variant="quiet"
        icon={isUnfolded(group) ? ChevronUp : ChevronDown}
        aria-label={`Matches under ${group.registrable_domain}`}
        aria-expanded={isUnfolded(group)}
        onPress={() => toggle(group)}
      />
    ),
  };

  return (
    <ListFrame view={view} changeView={changeView} query={groups}>
      {groups.data?.total_is_exact === false && (
        <PanelBody>
          <Note>Only the newest matches are grouped. Set an end date to reach older ones.</Note>
        </PanelBody>
      )}
      <Table
        label="Domains"
        columns={[...COLUMNS, toggles]}
        rows={groups.data?.items}
        rowKey={(group) => group.registrable_domain}
        empty={<NoMatches view={view} changeView={changeView} />}
        onRowClick={toggle}
        expansion={(group) =>
          isUnfolded(group) && (
            <DomainMatches
              group={group}
              filter={filter}
              onOpen={({ id }) => void changeView({ matchId: id })}
            />
          )
        }
      />
    </ListFrame>
  );
}
