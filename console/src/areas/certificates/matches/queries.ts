import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import { REFRESH_MS } from "../monitor/queries";
import { isRangeReversed, toQuery } from "./filters";
import type { MatchView } from "./view";

export function useMatches({ filters, sort, page, pageSize }: MatchView, isLive: boolean) {
  const query = { ...toQuery(filters), sort, page, page_size: pageSize };
  return useQuery({
    queryKey: ["matches", query],
    queryFn: ({ signal }) => unwrap(api.GET("/matches", { params: { query }, signal })),
    enabled: !isRangeReversed(filters),
    placeholderData: keepPreviousData,
    refetchInterval: isLive && REFRESH_MS,
    refetchOnWindowFocus: isLive,
  });
}

export function useMatch(id: string) {
  return useQuery({
    queryKey: ["matches", id],
    queryFn: () => unwrap(api.GET("/matches/{id}", { params: { path: { id } } })),
  });
}
