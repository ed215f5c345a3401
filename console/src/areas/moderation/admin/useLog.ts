import { api, unwrap } from "../../../api/client";
import type { ModerationEvent } from "../../../api/schema";
import { useCursorList, type CursorList } from "../../../api/useCursorList";
import { MODERATION, REFRESH_MS } from "../queries";

/** The moderation log: one link's, or all of it. */
export function useLog(slug?: string): CursorList<ModerationEvent> {
  return useCursorList(
    [MODERATION, "log", slug],
    (page) =>
      unwrap(api.GET("/api/admin/moderation-log", { params: { query: { slug, ...page } } })),
    { refreshMs: () => REFRESH_MS },
  );
}
