import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import type { Subscription } from "../../../api/schema";
import { BUSY_MS } from "../../casework/pace";
import { PIRACY } from "../requests";

/** Whether it gives its plan. One that does is changed in Stripe's portal, not bought again. */
export function isRunning(subscription: Subscription | null | undefined): boolean {
  return ["active", "trialing", "past_due"].includes(subscription?.status ?? "");
}

/** Stripe reports a payment a moment after the buyer is back, so `awaitsPayment` keeps looking. */
export function useBilling(awaitsPayment = false) {
  return useQuery({
    queryKey: [PIRACY, "billing"],
    queryFn: () => unwrap(api.GET("/api/billing")),
    refetchInterval: ({ state }) =>
      awaitsPayment && !isRunning(state.data?.subscription) && 2 * BUSY_MS,
  });
}
