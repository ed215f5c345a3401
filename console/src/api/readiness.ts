import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "./client";

const CHECK_MS = 30_000;
const RECHECK_MS = 5000;

/** False while the server or its database is down, when actions that need them are disabled. */
export function useIsReady(): boolean {
  const { data = true } = useQuery({
    queryKey: ["readiness"],
    queryFn: () =>
      unwrap(api.GET("/readyz", { parseAs: "text" })).then(
        () => true,
        () => false,
      ),
    staleTime: RECHECK_MS,
    refetchInterval: ({ state }) => (state.data ? CHECK_MS : RECHECK_MS),
  });
  return data;
}
