/** What the analyst is looking at. It lives in the URL, under the API's own parameter names. */
export interface MatchView {
  filters: Filters;
  sort: Sort;
  page: number;
  pageSize: number;
  /** The match whose details are open. */
  matchId: string | null;
}

export interface Filters {
  keywords: string[];
  search: string;
  issuer: string;
  /** Days in UTC, as YYYY-MM-DD, both included. Empty when open-ended. */
  from: string;
  to: string;
  newOnly: boolean;
}

export const NO_FILTERS: Filters = {
  keywords: [],
  search: "",
  issuer: "",
  from: "",
  to: "",
  newOnly: false,
};

export const SORTS = [
  { id: "first_seen_desc", label: "Newest first" },
  { id: "last_seen_desc", label: "Last seen first" },
  { id: "domain_asc", label: "Domain, A to Z" },
] as const;

export type Sort = (typeof SORTS)[number]["id"];

export const PAGE_SIZES = [10, 25, 50];

const DEFAULT_SORT = "first_seen_desc";
const DEFAULT_PAGE_SIZE = 25;

/** Anything that a hand-edited URL gets wrong falls back to its default. */
export function readView(params: URLSearchParams): MatchView {
  const text = (name: string) => params.get(name) ?? "";
  const day = (name: string) => (/^\d{4}-\d\d-\d\d$/.test(text(name)) ? text(name) : "");
  return {
    filters: {
      keywords: [...new Set(params.getAll("keyword"))].filter(Boolean),
      search: text("q"),
      issuer: text("issuer"),
      from: day("from"),
      to: day("to"),
      newOnly: text("new_only") === "true",
    },
    sort: SORTS.find(({ id }) => id === text("sort"))?.id ?? DEFAULT_SORT,
    page: /^[1-9]\d{0,5}$/.test(text("page")) ? Number(text("page")) : 1,
    pageSize: PAGE_SIZES.find((size) => size === Number(text("page_size"))) ?? DEFAULT_PAGE_SIZE,
    matchId: text("match") || null,
  };
}

/** Leaves defaults out, to keep links short. */
export function writeView({ filters, sort, page, pageSize, matchId }: MatchView): URLSearchParams {
  const params = new URLSearchParams(filters.keywords.map((keyword) => ["keyword", keyword]));
  const singles = {
    q: filters.search,
    issuer: filters.issuer,
    from: filters.from,
    to: filters.to,
    new_only: filters.newOnly,
    sort: sort !== DEFAULT_SORT && sort,
    page: page !== 1 && page,
    page_size: pageSize !== DEFAULT_PAGE_SIZE && pageSize,
    match: matchId,
  };
  for (const [name, value] of Object.entries(singles)) {
    if (value) params.set(name, String(value));
  }
  return params;
}
