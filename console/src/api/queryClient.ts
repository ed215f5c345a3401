import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { hasStatus } from "./errors";
import { retryDelay, shouldRetry } from "./retry";

export const ACCOUNT_KEY = ["account"];

/** Some failures concern the whole console, whichever request met them. */
function noticeFailure(error: Error) {
  // A session can end at any moment; forgetting the account sends the frame to the sign-in page.
  if (hasStatus(error, 401)) queryClient.setQueryData(ACCOUNT_KEY, null);
  if (hasStatus(error, 0) || hasStatus(error, 503)) void refresh("readiness");
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeFailure }),
  mutationCache: new MutationCache({ onError: noticeFailure }),
  defaultOptions: {
    // "always": Picket on this machine still answers while the browser believes itself offline.
    queries: { retry: shouldRetry, retryDelay, networkMode: "always" },
    mutations: { networkMode: "always" },
  },
});

/** Fetches again whatever is on screen under these key prefixes. */
export async function refresh(...prefixes: string[]): Promise<void> {
  await Promise.all(prefixes.map((key) => queryClient.invalidateQueries({ queryKey: [key] })));
}
