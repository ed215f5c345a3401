import { useNavigate, useSearchParams } from "react-router";
import { readView, writeView, type MatchView } from "./view";

export type ChangeView = (change: Partial<MatchView>) => void | Promise<void>;

export function useMatchView(): [MatchView, ChangeView] {
  const [params] = useSearchParams();
  const navigate = useNavigate();
  const view = readView(params);

  const changeView: ChangeView = (change) => {
    const reorders = !("page" in change || "matchId" in change);
    const next = { ...view, ...(reorders && { page: 1 }), ...change };
    // Back undoes turning a page or opening a match, but not each pause in typing.
    const replace = "filters" in change || change.matchId === null;
    return navigate({ search: writeView(next).toString() }, { replace });
  };

  return [view, changeView];
}
