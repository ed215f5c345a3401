import { refang } from "./domains";
import type { Filters } from "./view";

/** The filters as `/matches` and `/export.csv` take them. */
export function toQuery({ keywords, search, issuer, from, to, newOnly }: Filters) {
  return {
    keyword: keywords,
    q: refang(search.trim()) || undefined,
    issuer: issuer.trim() || undefined,
    from: from || undefined,
    to: to || undefined,
    new_only: newOnly || undefined,
  };
}

/** A short phrase for each filter in force. */
export function describeFilters(filters: Filters): string[] {
  const { keyword, q, issuer, from, to, new_only } = toQuery(filters);
  return [
    ...keyword.map((value) => `Keyword: ${value}`),
    q && `Search: ${q}`,
    issuer && `Issuer: ${issuer}`,
    from && `From: ${from}`,
    to && `To: ${to}`,
    new_only && "New in the last cycle",
  ].filter((phrase) => typeof phrase === "string");
}

export function isRangeReversed({ from, to }: Filters): boolean {
  return from !== "" && to !== "" && to < from;
}
