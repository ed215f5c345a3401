import type { OverviewEntry } from "../../api/schema";

export type FoldedEntry = OverviewEntry & { times: number };

/** Keeps the first of entries that read the same, such as a precertificate and its certificate. */
export function fold(entries: OverviewEntry[]): FoldedEntry[] {
  const folded = new Map<string, FoldedEntry>();
  for (const entry of entries) {
    const key = JSON.stringify([
      entry.title,
      entry.detail,
      entry.status,
      entry.page.replace(/&match=.*/, ""),
    ]);
    const first = folded.get(key);
    folded.set(key, { ...(first ?? entry), times: (first?.times ?? 0) + 1 });
  }
  return [...folded.values()];
}
