// A query is kept in the fragment, which browsers send to no server and so reaches no log.

export function fragmentFor(query: string): string {
  return `#${new URLSearchParams({ q: query })}`;
}

export function queryIn(fragment: string): string {
  return new URLSearchParams(fragment.slice(1)).get("q")?.trim() ?? "";
}
