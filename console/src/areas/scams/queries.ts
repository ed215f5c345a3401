import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../api/client";
import type { AlertSeverity, Province, ScamCategory } from "../../api/schema";
import { changeHookFor } from "../../api/useChange";
import { useCursorList } from "../../api/useCursorList";

/** Starts the key of the area's queries, since one change can move campaigns, records and alerts. */
export const SCAMS = "scams";

export const useChange = changeHookFor(SCAMS);

export function useCampaigns() {
  return useCursorList([SCAMS, "campaigns"], (query) =>
    unwrap(api.GET("/api/campaigns", { params: { query } })),
  );
}

export function useCampaign(id: string) {
  return useQuery({
    queryKey: [SCAMS, "campaign", id],
    queryFn: () => unwrap(api.GET("/api/campaigns/{id}", { params: { path: { id } } })),
  });
}

export interface AlertFilters {
  province?: Province;
  category?: ScamCategory;
  severity?: AlertSeverity;
}

export function useAlerts(filters: AlertFilters = {}, refreshMs: number | false = false) {
  return useCursorList(
    [SCAMS, "alerts", filters],
    (page) => unwrap(api.GET("/api/alerts", { params: { query: { ...filters, ...page } } })),
    { refreshMs: () => refreshMs },
  );
}

export function useSubscriptionOptions() {
  return useQuery({
    queryKey: ["subscription-options"],
    queryFn: () => unwrap(api.GET("/api/subscriptions/options")),
    staleTime: Infinity,
  });
}
