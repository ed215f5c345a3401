import type { MatchKind, Verdict } from "../../../api/schema";
import { chosenIn, toSearchParams } from "../../../browser/searchParams";
import type { Option } from "../../../ui/Select";
import { KINDS, VERDICTS } from "./labels";

/** What the analyst is looking at. It lives in the URL, under the API's own parameter names. */
export interface MatchView {
  filters: Filters;
  /** One row for each registrable domain, in place of one for each match. */
  isGrouped: boolean;
  sort: Sort;
  groupSort: GroupSort;
  page: number;
  pageSize: number;
  /** The match whose details are open. */
  matchId: string | null;
}

export interface Filters {
  keywords: string[];
  kinds: MatchKind[];
  verdicts: Verdict[];
  search: string;
  issuer: string;
  /** Days in UTC, as YYYY-MM-DD, both included. Empty when open-ended. */
  from: string;
  to: string;
  /** Whether the name is within the keyword's own domains. */
  own: (typeof OWN_CHOICES)[number]["id"];
  suspiciousOnly: boolean;
  newOnly: boolean;
}

export const NO_FILTERS: Filters = {
  keywords: [],
  kinds: [],
  verdicts: [],
  search: "",
  issuer: "",
  from: "",
  to: "",
  own: "any",
  suspiciousOnly: false,
  newOnly: false,
};

// In each list of choices, the first is the default.

export const OWN_CHOICES = [
  { id: "any", label: "Included" },
  { id: "false", label: "Hidden" },
  { id: "true", label: "Only these" },
] as const;

export const SORTS = [
  { id: "first_seen_desc", label: "Newest first" },
  { id: "last_seen_desc", label: "Last seen first" },
  { id: "domain_asc", label: "Domain, A to Z" },
] as const;

export const GROUP_SORTS = [
  { id: "latest_desc", label: "Newest first" },
  { id: "risk_desc", label: "Riskiest first" },
  { id: "domain_asc", label: "Domain, A to Z" },
] as const;

type Sort = (typeof SORTS)[number]["id"];
type GroupSort = (typeof GROUP_SORTS)[number]["id"];

export const PAGE_SIZES = [10, 25, 50];

const DEFAULT_PAGE_SIZE = 25;

/** Anything that a hand-edited URL gets wrong falls back to its default. */
export function readView(params: URLSearchParams): MatchView {
  const text = (name: string) => params.get(name) ?? "";
  const day = (name: string) => (/^\d{4}-\d\d-\d\d$/.test(text(name)) ? text(name) : "");
  const some = <Id extends string>(name: string, options: readonly Option<Id>[]) =>
    chosenIn(params, name, options);
  const one = <Id extends string>(name: string, options: readonly [Option<Id>, ...Option<Id>[]]) =>
    some(name, options)[0] ?? options[0].id;

  return {
    filters: {
      keywords: [...new Set(params.getAll("keyword"))].filter(Boolean),
      kinds: some("match_kind", KINDS),
      verdicts: some("verdict", VERDICTS),
      search: text("q"),
      issuer: text("issuer"),
      from: day("from"),
      to: day("to"),
      own: one("own", OWN_CHOICES),
      suspiciousOnly: text("suspicious") === "true",
      newOnly: text("new_only") === "true",
    },
    isGrouped: text("group") === "domain",
    sort: one("sort", SORTS),
    groupSort: one("sort", GROUP_SORTS),
    page: /^[1-9]\d{0,5}$/.test(text("page")) ? Number(text("page")) : 1,
    pageSize: PAGE_SIZES.find((size) => size === Number(text("page_size"))) ?? DEFAULT_PAGE_SIZE,
    matchId: text("match") || null,
  };
}

/** Leaves defaults out, to keep links short. */
export function writeView(view: MatchView): URLSearchParams {
  const { filters, isGrouped, page, pageSize } = view;
  const [sort, [defaultSort]] = isGrouped ? [view.groupSort, GROUP_SORTS] : [view.sort, SORTS];
  const values = {
    keyword: filters.keywords,
    match_kind: filters.kinds,
    verdict: filters.verdicts,
    q: filters.search,
    issuer: filters.issuer,
    from: filters.from,
    to: filters.to,
    own: filters.own !== "any" && filters.own,
    suspicious: filters.suspiciousOnly,
    new_only: filters.newOnly,
    group: isGrouped && "domain",
    sort: sort !== defaultSort.id && sort,
    page: page !== 1 && page,
    page_size: pageSize !== DEFAULT_PAGE_SIZE && pageSize,
    match: view.matchId,
  };
  return toSearchParams(values);
}
