import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import type { ScanView } from "../../../api/schema";
import { useCursorList } from "../../../api/useCursorList";
import { BUSY_MS, IDLE_MS } from "../../casework/pace";
import { PIRACY } from "../requests";
import { isUnderWay } from "./outcome";

/** Undefined until the server has said. */
export function useCanSearch(): boolean | undefined {
  return useQuery({
    queryKey: ["scan-options"],
    queryFn: () => unwrap(api.GET("/api/scan/options")),
    select: ({ engines }) => engines.length > 0,
    staleTime: 60_000,
  }).data;
}

/** Newest first: one product's, or all. */
export function useScans(product_id?: string) {
  return useCursorList(
    [PIRACY, "scans", product_id],
    (page) => unwrap(api.GET("/api/scan", { params: { query: { ...page, product_id } } })),
    { refreshMs: (scans) => (scans.some(isUnderWay) ? 2 * BUSY_MS : IDLE_MS) },
  );
}

export function useScan(id: string) {
  return useQuery({
    queryKey: [PIRACY, "scan", id],
    queryFn: () => unwrap(api.GET("/api/scan/status/{id}", { params: { path: { id } } })),
    refetchInterval: ({ state }) => state.data !== undefined && isUnderWay(state.data) && BUSY_MS,
  });
}

/** Each URL with its case, if it has one. They are loaded again whenever the scan moves on. */
export function useFindings({ id, status, urls_checked }: ScanView) {
  return useCursorList(
    [PIRACY, "findings", id, status, urls_checked],
    async (query) => {
      const page = await unwrap(
        api.GET("/api/scan/results/{id}", { params: { path: { id }, query } }),
      );
      const items = page.urls.map((finding) => ({
        ...finding,
        case: page.items.find((found) => found.id === finding.infringement_id),
      }));
      return { items, next_cursor: page.next_cursor };
    },
    { keepsPrevious: true },
  );
}
