import {
  keepPreviousData,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
} from "@tanstack/react-query";

interface CursorPage<Item> {
  items: Item[];
  next_cursor?: string | null;
}

interface Options<Item> {
  /** How soon to load the list again, given what it holds. */
  refreshMs?: (items: Item[]) => number | false;
  /** Shows the items of the last key while those of a new one load. */
  keepsPrevious?: boolean;
}

export type CursorList<Item> = UseInfiniteQueryResult<Item[]>;

/** A list that the API hands out a page at a time, flattened to the items loaded so far. */
export function useCursorList<Item>(
  key: string | unknown[],
  fetchPage: (query: { cursor?: string }) => Promise<CursorPage<Item>>,
  { refreshMs, keepsPrevious }: Options<Item> = {},
): CursorList<Item> {
  return useInfiniteQuery({
    queryKey: [key].flat(),
    queryFn: ({ pageParam }) => fetchPage({ cursor: pageParam }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next_cursor,
    refetchInterval: ({ state }) =>
      refreshMs?.(state.data?.pages.flatMap((page) => page.items) ?? []) ?? false,
    placeholderData: keepsPrevious ? keepPreviousData : undefined,
    select: ({ pages }) => pages.flatMap((page) => page.items),
  });
}
