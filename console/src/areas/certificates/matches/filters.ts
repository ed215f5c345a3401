import type { paths } from "../../../api/schema";
import { labelOf } from "../../../ui/Select";
import { refang } from "./domains";
import { KINDS, VERDICTS } from "./labels";
import type { Filters, MatchView } from "./view";

/** What lists, exports and bulk verdicts all choose their matches with. */
export type FilterQuery = NonNullable<paths["/matches/verdicts"]["post"]["parameters"]["query"]>;

export function toQuery(filters: Filters) {
  return {
    keyword: filters.keywords,
    match_kind: filters.kinds,
    verdict: filters.verdicts,
    q: refang(filters.search.trim()) || undefined,
    issuer: filters.issuer.trim() || undefined,
    from: filters.from || undefined,
    to: filters.to || undefined,
    own: filters.own === "any" ? undefined : filters.own === "true",
    suspicious: filters.suspiciousOnly || undefined,
    new_only: filters.newOnly || undefined,
  } satisfies FilterQuery;
}

export function toListQuery({ filters, sort, page, pageSize }: MatchView) {
  return { ...toQuery(filters), sort, page, page_size: pageSize };
}

export function toGroupQuery(view: MatchView) {
  return { ...toListQuery(view), sort: view.groupSort };
}

/** A short phrase for each filter in force. */
export function describeFilters(filters: Filters): string[] {
  const { keyword, match_kind, verdict, q, issuer, from, to, own, suspicious, new_only } =
    toQuery(filters);
  return [
    ...keyword.map((value) => `Keyword: ${value}`),
    ...match_kind.map((id) => `Kind: ${labelOf(KINDS, id)}`),
    ...verdict.map((id) => `Verdict: ${labelOf(VERDICTS, id)}`),
    q && `Search: ${q}`,
    issuer && `Issuer: ${issuer}`,
    from && `From: ${from}`,
    to && `To: ${to}`,
    own !== undefined && (own ? "Own domains only" : "Without own domains"),
    suspicious && "Suspicious only",
    new_only && "New in the last cycle",
  ].filter((phrase) => typeof phrase === "string");
}

export function isRangeReversed({ from, to }: Filters): boolean {
  return from !== "" && to !== "" && to < from;
}
