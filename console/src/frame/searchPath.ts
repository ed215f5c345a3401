import { toSearchParams } from "../browser/searchParams";

export const SEARCH = "/search";

export function searchPath(text: string): string {
  const search = toSearchParams({ q: text.trim() }).toString();
  return SEARCH + (search && `?${search}`);
}
