import { useCursorList, type CursorList } from "../../../api/useCursorList";
import { MODERATION, REFRESH_MS } from "../queries";

/** `useCursorList` for the copyright routes, which call their items `requests`. */
export function useRequestList<Item>(
  key: unknown[],
  fetchPage: (query: {
    cursor?: string;
  }) => Promise<{ requests: Item[]; next_cursor?: string | null }>,
): CursorList<Item> {
  return useCursorList(
    [MODERATION, ...key],
    async (query) => {
      const { requests: items, next_cursor } = await fetchPage(query);
      return { items, next_cursor };
    },
    { refreshMs: () => REFRESH_MS },
  );
}
