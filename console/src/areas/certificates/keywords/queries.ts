import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import { refresh } from "../../../api/queryClient";
import type { paths } from "../../../api/schema";
import { MATCH_KEYS } from "../matches/queries";

type KeywordQuery = NonNullable<paths["/keywords"]["get"]["parameters"]["query"]>;

export function useKeywords(query: KeywordQuery) {
  return useQuery({
    queryKey: ["keywords", query],
    queryFn: ({ signal }) => unwrap(api.GET("/keywords", { params: { query }, signal })),
    placeholderData: keepPreviousData,
    staleTime: 5000,
  });
}

/** The count is complete; the items are as many as the API returns at once. */
export function useActiveKeywords() {
  return useKeywords({ status: "active", page_size: 500 });
}

/** Matches show whether their keyword is active, and the monitor waits for the first one. */
export function refreshAfterKeywordChange(): Promise<void> {
  void refresh(...MATCH_KEYS, "monitor");
  return refresh("keywords");
}
