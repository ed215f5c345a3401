import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";

/** How often an open page looks for news. A hidden tab does not. */
export const REFRESH_MS = 10_000;

/** The most that the API returns at once. */
const RUN_LIMIT = 200;

export function useMonitorStatus() {
  return useQuery({
    queryKey: ["monitor", "status"],
    queryFn: () => unwrap(api.GET("/monitor/status")),
    refetchInterval: REFRESH_MS,
  });
}

/** Newest first, with one run for each log in each cycle. */
export function useRecentRuns() {
  return useQuery({
    queryKey: ["monitor", "runs"],
    queryFn: () => unwrap(api.GET("/monitor/runs", { params: { query: { limit: RUN_LIMIT } } })),
    select: ({ items }) => items,
    refetchInterval: REFRESH_MS,
  });
}
