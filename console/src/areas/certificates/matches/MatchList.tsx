import { useState, type PointerEvent } from "react";
import { selectorColumn } from "../../../ui/selection/selectorColumn";
import { useSelection } from "../../../ui/selection/useSelection";
import { TriageBar } from "../triage/TriageBar";
import { toListQuery, toQuery } from "./filters";
import { ListFrame, type ListProps } from "./ListFrame";
import { MatchTable } from "./MatchTable";
import { NoMatches } from "./NoMatches";
import { useMatches } from "./queries";

/** A row for each match. */
export function MatchList({ view, changeView, isLive }: ListProps) {
  const filter = toQuery(view.filters);
  const query = toListQuery(view);
  const [chosen, choose] = useSelection(JSON.stringify(query));

  // New rows would move another match under a pointer that is about to give a verdict.
  const [isAiming, setAiming] = useState(false);
  const noticeAim = ({ target }: PointerEvent) =>
    setAiming(target instanceof Element && target.closest("[data-kind='controls']") !== null);

  const matches = useMatches(query, isLive && !isAiming && chosen.length === 0);
  const { data } = matches;
  const shownIds = data?.items.map(({ id }) => id) ?? [];
  const ids = chosen.filter((id) => shownIds.includes(id));
  // A chosen row that has left the list must not go on holding back its refresh.
  if (ids.length < chosen.length) choose(ids);

  return (
    <ListFrame view={view} changeView={changeView} query={matches}>
      <div onPointerOver={noticeAim} onPointerLeave={() => setAiming(false)}>
        <MatchTable
          label="Matches"
          matches={data?.items}
          selector={selectorColumn(shownIds, ids, choose, ({ domain }) => domain)}
          empty={<NoMatches view={view} changeView={changeView} />}
          onOpen={({ id }) => void changeView({ matchId: id })}
        />
        {data && ids.length > 0 && (
          <TriageBar ids={ids} filter={filter} paging={data} onDone={() => choose([])} />
        )}
      </div>
    </ListFrame>
  );
}
