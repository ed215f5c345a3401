import type { CursorList } from "../api/useCursorList";
import { Button } from "./Button";
import { PanelBody, PanelFooter } from "./Panel";
import { LoadError } from "./RequestError";
import { Table, type TableProps } from "./Table";

type Props<Row> = Omit<TableProps<Row>, "rows" | "rowKey"> & {
  list: CursorList<Row>;
} & (Row extends { id: string } ? unknown : Pick<TableProps<Row>, "rowKey">);

/** A table that grows by a page on request. Rows without an `id` need a `rowKey`. */
export function CursorTable<Row>({ list, ...table }: Props<Row>) {
  return (
    <>
      <PanelBody>
        <LoadError query={list} subject="this list" />
      </PanelBody>
      {!list.isLoadingError && (
        <Table rowKey={(row) => (row as { id: string }).id} {...table} rows={list.data} />
      )}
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
