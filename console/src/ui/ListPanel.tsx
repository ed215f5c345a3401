import type { ComponentProps, ReactNode } from "react";
import type { CursorList } from "../api/useCursorList";
import { ShowMore } from "./CursorTable";
import { Loaded } from "./Loaded";
import { Panel, PanelBody } from "./Panel";
import { Rows } from "./Rows";

interface Props<Item> extends Omit<ComponentProps<typeof Panel>, "children"> {
  list: CursorList<Item>;
  /** Shown in place of a list without items. */
  empty: ReactNode;
  /** Gives a keyed `Row`. */
  children: (item: Item) => ReactNode;
}

/** A panel of `Rows` that grows by a page on request. */
export function ListPanel<Item>({ list, empty, children, ...panel }: Props<Item>) {
  return (
    <Panel {...panel}>
      <PanelBody>
        <Loaded query={list} subject="this list">
          {(items) => items.length === 0 && empty}
        </Loaded>
      </PanelBody>
      <Rows label={panel.title}>{list.data?.map(children)}</Rows>
      <ShowMore list={list} />
    </Panel>
  );
}
