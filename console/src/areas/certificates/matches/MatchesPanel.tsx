import { X } from "lucide-react";
import { useState } from "react";
import { Button } from "../../../ui/Button";
import { Stack } from "../../../ui/Layout";
import { Pagination } from "../../../ui/Pagination";
import { formatTotal } from "../../../ui/paging";
import { Panel, PanelBody } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import { Select } from "../../../ui/Select";
import { Switch } from "../../../ui/Switch";
import { FilterBar } from "./FilterBar";
import { describeFilters, isRangeReversed } from "./filters";
import { MatchTable } from "./MatchTable";
import { NoMatches } from "./NoMatches";
import { useMatches } from "./queries";
import type { ChangeView } from "./useMatchView";
import { NO_FILTERS, PAGE_SIZES, SORTS, type Filters, type MatchView } from "./view";

const PAGE_SIZE_OPTIONS = PAGE_SIZES.map((size) => ({ id: size, label: `${size} per page` }));

const NO_MATCHES = { items: [], total: 0, page: 1, page_size: 0 };

interface Props {
  view: MatchView;
  changeView: ChangeView;
  /** The filters as typed, which reach `view` when the typing pauses. */
  draft: Filters;
  onDraft: (filters: Filters) => void;
}

export function MatchesPanel({ view, changeView, draft, onDraft }: Props) {
  const [isLive, setLive] = useState(true);
  // Rows hold still under an open match, so that closing it returns to the same place.
  const matches = useMatches(view, isLive && view.matchId === null);
  const data = isRangeReversed(view.filters) ? NO_MATCHES : matches.data;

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
      <Select
        label="Sort"
        hideLabel
        options={SORTS}
        value={view.sort}
        onChange={(sort) => void changeView({ sort })}
      />
    </>
  );

  return (
    <Panel title="Matches" count={data && formatTotal(data)} actions={actions}>
      <PanelBody>
        <Stack>
          <FilterBar filters={draft} onChange={onDraft} />
          <LoadError query={matches} subject="the matches" />
        </Stack>
      </PanelBody>
      {!matches.isLoadingError && (
        <MatchTable
          matches={data?.items}
          empty={<NoMatches view={view} changeView={changeView} />}
          onOpen={({ id }) => void changeView({ matchId: id })}
        />
      )}
      {data && data.items.length > 0 && (
        <Pagination paging={data} onPage={(page) => void changeView({ page })}>
          <Select
            label="Page size"
            hideLabel
            options={PAGE_SIZE_OPTIONS}
            value={view.pageSize}
            onChange={(pageSize) => void changeView({ pageSize })}
          />
        </Pagination>
      )}
    </Panel>
  );
}
