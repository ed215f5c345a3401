import { X } from "lucide-react";
import { useState } from "react";
import { Button } from "../../../ui/Button";
import { formatTotal } from "../../../ui/paging";
import { Panel, PanelBody } from "../../../ui/Panel";
import { Segments } from "../../../ui/Segments";
import { Select } from "../../../ui/Select";
import { Switch } from "../../../ui/Switch";
import { DomainList } from "../domains/DomainList";
import { FilterBar } from "./FilterBar";
import { describeFilters, isRangeReversed, toGroupQuery, toListQuery } from "./filters";
import { MatchList } from "./MatchList";
import { NoMatches } from "./NoMatches";
import { useDomainGroups, useMatches } from "./queries";
import type { ChangeView } from "./useMatchView";
import { GROUP_SORTS, NO_FILTERS, SORTS, type Filters, type MatchView } from "./view";

const LAYOUTS = [
  { id: "list", label: "List" },
  { id: "domains", label: "By domain" },
] as const;

interface Props {
  view: MatchView;
  changeView: ChangeView;
  /** The filters as typed, which reach `view` when the typing pauses. */
  draft: Filters;
  onDraft: (filters: Filters) => void;
}

export function MatchesPanel({ view, changeView, draft, onDraft }: Props) {
  const [isLive, setLive] = useState(true);
  const [List, Total] = view.isGrouped ? [DomainList, DomainTotal] : [MatchList, MatchTotal];
  const isImpossible = isRangeReversed(view.filters);

  const actions = (
    <>
      {describeFilters(draft).length > 0 && (
        <Button variant="quiet" icon={X} onPress={() => onDraft(NO_FILTERS)}>
          Clear filters
        </Button>
      )}
      <Switch isSelected={isLive} onChange={setLive}>
        Auto-refresh
      </Switch>
      <Segments
        label="Layout"
        options={LAYOUTS}
        value={view.isGrouped ? "domains" : "list"}
        onChange={(layout) => void changeView({ isGrouped: layout === "domains" })}
      />
      <SortChoice view={view} changeView={changeView} />
    </>
  );

  return (
    <Panel title="Matches" count={!isImpossible && <Total view={view} />} actions={actions}>
      <PanelBody>
        <FilterBar filters={draft} onChange={onDraft} />
      </PanelBody>
      {isImpossible ? (
        <NoMatches view={view} changeView={changeView} />
      ) : (
        // Rows hold still under an open match, so that closing it returns to the same place.
        <List view={view} changeView={changeView} isLive={isLive && view.matchId === null} />
      )}
    </Panel>
  );
}

// The totals share the request of the list below them.

function MatchTotal({ view }: Pick<Props, "view">) {
  const { data } = useMatches(toListQuery(view), false);
  return data && formatTotal(data);
}

function DomainTotal({ view }: Pick<Props, "view">) {
  const { data } = useDomainGroups(toGroupQuery(view), false);
  return data && `${formatTotal(data)} ${data.total === 1 ? "domain" : "domains"}`;
}

function SortChoice({ view, changeView }: Pick<Props, "view" | "changeView">) {
  return view.isGrouped ? (
    <Select
      label="Sort"
      hideLabel
      options={GROUP_SORTS}
      value={view.groupSort}
      onChange={(groupSort) => void changeView({ groupSort })}
    />
  ) : (
    <Select
      label="Sort"
      hideLabel
      options={SORTS}
      value={view.sort}
      onChange={(sort) => void changeView({ sort })}
    />
  );
}
