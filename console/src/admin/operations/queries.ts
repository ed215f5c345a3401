import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../api/client";

/** Starts the key of the page's queries, since a retry moves the counts too. */
export const OPERATIONS = "operations";

export const REFRESH_MS = 10_000;

export function useOperations() {
  return useQuery({
    queryKey: [OPERATIONS, "status"],
    queryFn: () => unwrap(api.GET("/api/admin/operations")),
    refetchInterval: REFRESH_MS,
  });
}
