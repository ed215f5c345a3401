import { useMutation } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import { explain } from "../../../api/errors";
import { queryClient, refresh } from "../../../api/queryClient";
import type { Match, MatchDetail, MatchPage, Verdict } from "../../../api/schema";
import { countOf } from "../../../format/counts";
import { labelOf } from "../../../ui/Select";
import { toast } from "../../../ui/Toasts";
import type { FilterQuery } from "../matches/filters";
import { VERDICTS } from "../matches/labels";
import { MATCH_KEYS } from "../matches/queries";

/** The most that the API marks in one request. */
export const MAX_MARKED = 1000;

/** "relevant", "false" or "unreviewed". */
export const wordFor = (verdict: Verdict) => labelOf(VERDICTS, verdict).toLowerCase();

/** Changes the row where it stands: a fresh list could move it, or drop it before an undo. */
async function showInPlace(changed: Match) {
  await queryClient.cancelQueries({
    queryKey: ["matches"],
    predicate: ({ state }) => !!state.data,
  });
  queryClient.setQueriesData<MatchPage>(
    { queryKey: ["matches"] },
    (page) =>
      page && { ...page, items: page.items.map((row) => (row.id === changed.id ? changed : row)) },
  );
  queryClient.setQueryData<MatchDetail>(
    ["match", changed.id],
    (detail) => detail && { ...detail, ...changed },
  );
  void refresh("domains");
}

/** The verdict to show for one match, which is the one on its way if there is one. */
export function useVerdict({ id, verdict: saved }: Match) {
  const { isPending, variables, mutate } = useMutation({
    mutationFn: (verdict: Verdict) =>
      unwrap(api.PATCH("/matches/{id}", { params: { path: { id } }, body: { verdict } })),
    // Quick changes of mind reach the server in order.
    scope: { id },
    onSuccess: showInPlace,
    onError: (error) => toast(explain(error)),
  });
  return [isPending ? variables : saved, mutate] as const;
}

export type Target = { ids: string[] } | { filter: FilterQuery };

export function useBulkVerdict(target: Target, onDone?: () => void) {
  return useMutation({
    mutationFn: (verdict: Verdict) =>
      unwrap(
        api.POST(
          "/matches/verdicts",
          "ids" in target
            ? { body: { verdict, ids: target.ids } }
            : { body: { verdict, all_matching: true }, params: { query: target.filter } },
        ),
      ),
    onSuccess: async ({ changed }, verdict) => {
      onDone?.();
      await refresh(...MATCH_KEYS);
      toast(
        changed === 0
          ? `Already marked ${wordFor(verdict)}.`
          : `Marked ${countOf(changed, "match", "matches")} ${wordFor(verdict)}.`,
      );
    },
  });
}
