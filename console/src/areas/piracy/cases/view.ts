import type { CaseStatus, Need, Platform, Priority, RiskLevel } from "../../../api/schema";
import { chosenIn, toSearchParams } from "../../../browser/searchParams";
import { optionsOf } from "../../../ui/Select";
import { NEEDS, PLATFORMS, PRIORITIES, RISKS, STATUSES } from "./labels";

export const SORTS = [
  { id: "newest", label: "Newest first" },
  { id: "oldest", label: "Oldest first" },
  { id: "severity", label: "Most severe first" },
] as const;

/** Which cases are listed. It lives in the URL, under the API's own parameter names. */
export interface CaseView {
  q: string;
  product_id: string;
  needs: Need[];
  status: CaseStatus[];
  platform: Platform[];
  risk_level: RiskLevel[];
  priority: Priority[];
  in_legal_queue: boolean;
  sort: (typeof SORTS)[number]["id"];
}

/** Anything that a hand-edited URL gets wrong falls back to its default. */
export function readView(params: URLSearchParams): CaseView {
  return {
    q: params.get("q") ?? "",
    product_id: params.get("product_id") ?? "",
    needs: chosenIn(params, "needs", optionsOf(NEEDS)),
    status: chosenIn(params, "status", optionsOf(STATUSES)),
    platform: chosenIn(params, "platform", optionsOf(PLATFORMS)),
    risk_level: chosenIn(params, "risk_level", optionsOf(RISKS)),
    priority: chosenIn(params, "priority", optionsOf(PRIORITIES)),
    in_legal_queue: params.has("in_legal_queue", "true"),
    sort: chosenIn(params, "sort", SORTS)[0] ?? "newest",
  };
}

export const ALL_CASES = readView(new URLSearchParams());

function writeView({ sort, ...filters }: CaseView): URLSearchParams {
  return toSearchParams({ ...filters, sort: sort !== ALL_CASES.sort && sort });
}

export function casesPath(view: Partial<CaseView>): string {
  const search = writeView({ ...ALL_CASES, ...view }).toString();
  return `/piracy/cases${search && `?${search}`}`;
}

export function countFilters(view: CaseView): number {
  return new Set(writeView({ ...view, sort: ALL_CASES.sort }).keys()).size;
}

/** To the API, `in_legal_queue=false` is a filter too, so what is not set is left out. */
export function toQuery({ q, product_id, in_legal_queue, ...rest }: CaseView): Partial<CaseView> {
  return {
    ...rest,
    q: q.trim() || undefined,
    product_id: product_id || undefined,
    in_legal_queue: in_legal_queue || undefined,
  };
}
