import { useInfiniteQuery, type UseInfiniteQueryResult } from "@tanstack/react-query";

interface CursorPage<Item> {
  items: Item[];
  next_cursor?: string | null;
}

export type CursorList<Item> = UseInfiniteQueryResult<Item[]>;

/** A list that the API hands out a page at a time, flattened to the items loaded so far. */
export function useCursorList<Item>(
  key: string,
  fetchPage: (query: { cursor?: string }) => Promise<CursorPage<Item>>,
): CursorList<Item> {
  return useInfiniteQuery({
    queryKey: [key],
    queryFn: ({ pageParam }) => fetchPage({ cursor: pageParam }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next_cursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
  });
}
