import { formatCount } from "../format/counts";

export interface Paging {
  page: number;
  page_size: number;
  total: number;
  /** When false, `total` is a lower bound. */
  total_is_exact?: boolean;
}

export function formatTotal({ total, total_is_exact = true }: Paging): string {
  return formatCount(total) + (total_is_exact ? "" : "+");
}

/** "26–50 of 312". */
export function formatRange(paging: Paging): string {
  const first = (paging.page - 1) * paging.page_size + 1;
  const last = Math.min(paging.page * paging.page_size, paging.total);
  const range = first > last ? "0" : `${formatCount(first)}–${formatCount(last)}`;
  return `${range} of ${formatTotal(paging)}`;
}

export function hasNextPage({ page, page_size, total, total_is_exact = true }: Paging): boolean {
  return !total_is_exact || page * page_size < total;
}
