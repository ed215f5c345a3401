import type { CommunityReport } from "../../../../api/schema";

/** Reports of one variant all quote it, so each excerpt is shown once. `reports` has the latest first. */
export function groupReports(reports: CommunityReport[]) {
  const groups = new Map<string, { excerpt: string; latest: CommunityReport; count: number }>();
  for (const report of reports) {
    const excerpt = report.excerpt ?? "";
    const group = groups.get(excerpt) ?? { excerpt, latest: report, count: 0 };
    groups.set(excerpt, { ...group, count: group.count + 1 });
  }
  return [...groups.values()];
}
