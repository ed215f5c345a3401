import type { DashboardFigures } from "../../../api/schema";
import { countOf, formatCount } from "../../../format/counts";
import type { Figure } from "../../../ui/Figures";

function describeHours(hours: number | null | undefined): string {
  if (hours == null) return "–";
  if (hours < 1) return "Under 1 h";
  return hours < 48 ? `${Math.round(hours)} h` : `${Math.round(hours / 24)} days`;
}

const hasCases = (stats: DashboardFigures) => stats.active_infringements + stats.resolved_count > 0;

export function healthFigures(money: (amount: number) => string): Figure<DashboardFigures>[] {
  return [
    // Without cases the score is 100, which after a failed scan would claim too much.
    {
      name: "Health score",
      value: (stats) => (hasCases(stats) ? `${stats.health_score}%` : "–"),
      context: (stats) =>
        hasCases(stats) ? "The share of cases that is resolved" : "No cases to score",
    },
    {
      name: "Active cases",
      value: (stats) => formatCount(stats.active_infringements),
      context: (stats) => `On ${countOf(stats.platforms_affected, "kind")} of site`,
    },
    {
      name: "Critical cases",
      value: (stats) => formatCount(stats.critical_count),
      context: () => "Active, with a severity of 80 or more",
    },
    {
      name: "Revenue at risk",
      value: (stats) => money(stats.revenue_at_risk),
      context: () => "An estimate, for active cases",
    },
    {
      name: "Notices sent",
      value: (stats) => formatCount(stats.total_actions_taken),
      context: () => "Awaiting an answer, or acted on",
    },
    {
      name: "Resolved cases",
      value: (stats) => formatCount(stats.resolved_count),
      context: () => "The copy is gone",
    },
    {
      name: "Time to resolve",
      value: (stats) => describeHours(stats.avg_hours_to_resolution),
      context: () => "On average, from finding a copy",
    },
    {
      name: "Revenue protected",
      value: (stats) => money(stats.revenue_protected),
      context: () => "An estimate, for resolved cases",
    },
  ];
}
