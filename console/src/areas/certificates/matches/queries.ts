import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import type { paths } from "../../../api/schema";
import { REFRESH_MS } from "../monitor/queries";

type QueryOf<Path extends "/matches" | "/matches/domains"> = NonNullable<
  paths[Path]["get"]["parameters"]["query"]
>;

const listOptions = (isLive: boolean) => ({
  placeholderData: keepPreviousData,
  refetchInterval: isLive && REFRESH_MS,
  refetchOnWindowFocus: isLive,
});

export function useMatches(query: QueryOf<"/matches">, isLive: boolean) {
  return useQuery({
    queryKey: ["matches", query],
    queryFn: ({ signal }) => unwrap(api.GET("/matches", { params: { query }, signal })),
    ...listOptions(isLive),
  });
}

export function useDomainGroups(query: QueryOf<"/matches/domains">, isLive: boolean) {
  return useQuery({
    queryKey: ["domains", query],
    queryFn: ({ signal }) => unwrap(api.GET("/matches/domains", { params: { query }, signal })),
    ...listOptions(isLive),
  });
}

export function useMatch(id: string) {
  return useQuery({
    queryKey: ["match", id],
    queryFn: () => unwrap(api.GET("/matches/{id}", { params: { path: { id } } })),
  });
}

/** The key prefixes of everything that shows or counts matches. */
export const MATCH_KEYS = ["matches", "match", "domains", "kpis"];
