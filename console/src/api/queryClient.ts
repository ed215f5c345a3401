import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { hasStatus } from "./errors";
import { retryDelay, shouldRetry } from "./retry";

export const ACCOUNT_KEY = ["account"];

/** A session can end at any moment; forgetting the account sends the frame to the sign-in page. */
function noticeEndedSession(error: Error) {
  if (hasStatus(error, 401)) queryClient.setQueryData(ACCOUNT_KEY, null);
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeEndedSession }),
  mutationCache: new MutationCache({ onError: noticeEndedSession }),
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
