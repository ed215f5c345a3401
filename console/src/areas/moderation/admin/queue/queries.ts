import { skipToken, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { api, unwrap } from "../../../../api/client";
import { useCursorList } from "../../../../api/useCursorList";
import { useRequestList } from "../../copyright/useRequestList";
import { MODERATION, REFRESH_MS } from "../../queries";
import { isSame, linkEntry, mergeQueues, requestEntry, type Entry, type Subject } from "./entries";

/** `entries` is undefined until both lists have loaded or failed. */
export function useQueue() {
  const links = useCursorList(
    [MODERATION, "link queue"],
    (query) => unwrap(api.GET("/api/admin/review-queue", { params: { query } })),
    { refreshMs: () => REFRESH_MS },
  );
  const requests = useRequestList(["request queue"], (query) =>
    unwrap(api.GET("/api/creator-copyright/admin/queue", { params: { query } })),
  );
  const isSettled = links.isFetched && requests.isFetched;
  const entries = isSettled ? mergeQueues(links.data ?? [], requests.data ?? []) : undefined;
  return { links, requests, entries };
}

function fetchEntry({ kind, id }: Subject): Promise<Entry> {
  return kind === "link"
    ? unwrap(api.GET("/api/admin/links/{slug}", { params: { path: { slug: id } } })).then(linkEntry)
    : unwrap(api.GET("/api/creator-copyright/admin/{id}", { params: { path: { id } } })).then(
        requestEntry,
      );
}

/** A link or a request, in the queue or not. The queue's copy stands in while it loads. */
export function useEntry(
  subject: Subject | undefined,
  entries: Entry[] = [],
): UseQueryResult<Entry> {
  return useQuery({
    queryKey: [MODERATION, "entry", subject],
    queryFn: subject ? () => fetchEntry(subject) : skipToken,
    placeholderData: entries.find((entry) => isSame(entry, subject)),
    refetchInterval: REFRESH_MS,
    // A copy from an earlier visit could offer decisions that are no longer open.
    gcTime: 0,
  });
}
