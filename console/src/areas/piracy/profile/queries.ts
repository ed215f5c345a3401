import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import type { ProfileChange } from "../../../api/schema";
import { formatMoney } from "../../../format/money";
import { toast } from "../../../ui/Toasts";
import { PIRACY, useChange } from "../requests";

export const DEFAULT_CURRENCY = "USD";

export function useProfile() {
  return useQuery({
    queryKey: [PIRACY, "profile"],
    queryFn: () => unwrap(api.GET("/api/profile")),
    staleTime: 5000,
  });
}

export function useProfileChange(confirmation: string) {
  return useChange(
    (body: ProfileChange) => unwrap(api.PATCH("/api/profile", { body })),
    () => toast(confirmation),
  );
}

/** Words an amount in the profile's currency. A dash stands in until that is known. */
export function useMoney(): (amount: number) => string {
  const profile = useProfile().data;
  return (amount) => (profile ? formatMoney(amount, profile.currency ?? DEFAULT_CURRENCY) : "–");
}
