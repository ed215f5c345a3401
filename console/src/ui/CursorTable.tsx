import type { CursorList } from "../api/useCursorList";
import { Button } from "./Button";
import { PanelBody, PanelFooter } from "./Panel";
import { LoadError } from "./RequestError";
import { Table, type TableProps } from "./Table";

interface Props<Row> extends Omit<TableProps<Row>, "rows" | "rowKey"> {
  list: CursorList<Row>;
}

/** A table that grows by a page on request. */
export function CursorTable<Row extends { id: string }>({ list, ...table }: Props<Row>) {
  return (
    <>
      <PanelBody>
        <LoadError query={list} subject="this list" />
      </PanelBody>
      {!list.isLoadingError && <Table {...table} rows={list.data} rowKey={(row) => row.id} />}
      <ShowMore list={list} />
    </>
  );
}

export function ShowMore({ list }: { list: CursorList<unknown> }) {
  if (!list.hasNextPage) return null;
  return (
    <PanelFooter>
      <Button isPending={list.isFetchingNextPage} onPress={() => void list.fetchNextPage()}>
        Show more
      </Button>
    </PanelFooter>
  );
}
