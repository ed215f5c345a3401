import { useState } from "react";

/** The IDs of the chosen rows, dropped when `scope` changes, so that none is marked unseen. */
export function useSelection(scope: string): [string[], (ids: string[]) => void] {
  const [selection, select] = useState({ scope, ids: [] as string[] });
  const isCurrent = selection.scope === scope;
  if (!isCurrent) select({ scope, ids: [] });
  return [isCurrent ? selection.ids : [], (ids) => select({ scope, ids })];
}
