import { queryOptions } from "@tanstack/react-query";
import { api, unwrap } from "../../../../api/client";
import { hasStatus } from "../../../../api/errors";

export const byToken = (token: string) => ({ params: { path: { token } } });

/** The subscription that a token opens, or null if there is none. */
export function subscriptionQuery(token: string) {
  return queryOptions({
    queryKey: ["subscription", token],
    queryFn: () =>
      unwrap(api.GET("/api/subscriptions/{token}", byToken(token))).catch((error: unknown) => {
        if (hasStatus(error, 404) || hasStatus(error, 400)) return null;
        throw error;
      }),
    enabled: token !== "",
  });
}
