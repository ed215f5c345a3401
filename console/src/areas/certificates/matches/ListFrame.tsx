import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Pagination } from "../../../ui/Pagination";
import type { Paging } from "../../../ui/paging";
import { PanelBody } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import { Select } from "../../../ui/Select";
import type { ChangeView } from "./useMatchView";
import { PAGE_SIZES, type MatchView } from "./view";

const PAGE_SIZE_OPTIONS = PAGE_SIZES.map((size) => ({ id: size, label: `${size} per page` }));

export interface ListProps {
  view: MatchView;
  changeView: ChangeView;
  /** Whether to look for new matches at intervals. */
  isLive: boolean;
}

interface Props extends Omit<ListProps, "isLive"> {
  query: UseQueryResult<Paging & { items: unknown[] }>;
  children: ReactNode;
}

/** What both layouts of the matches put around their table: the load error, and the paging. */
export function ListFrame({ view, changeView, query, children }: Props) {
  return (
    <>
      <PanelBody>
        <LoadError query={query} subject="the matches" />
      </PanelBody>
      {!query.isLoadingError && children}
      {query.data && query.data.items.length > 0 && (
        <Pagination paging={query.data} onPage={(page) => void changeView({ page })}>
          <Select
            label="Page size"
            hideLabel
            options={PAGE_SIZE_OPTIONS}
            value={view.pageSize}
            onChange={(pageSize) => void changeView({ pageSize })}
          />
        </Pagination>
      )}
    </>
  );
}
