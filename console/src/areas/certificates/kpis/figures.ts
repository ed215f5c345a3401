import type { Kpis } from "../../../api/schema";
import { countOf, formatCount, formatShare } from "../../../format/counts";
import { formatDuration } from "../../../format/time";
import type { Figure } from "../../../ui/Figures";

export const PERIOD_FIGURES: Figure<Kpis>[] = [
  {
    name: "Precision",
    value: ({ precision }) => formatShare(precision),
    context: ({ relevant, matches }) =>
      `${formatCount(relevant)} relevant of ${countOf(matches, "match", "matches")}`,
  },
  {
    name: "Precision of reviewed",
    value: ({ reviewed_precision }) => formatShare(reviewed_precision),
    context: ({ relevant, false_positive }) =>
      `${formatCount(relevant)} relevant, ${formatCount(false_positive)} false`,
  },
  {
    name: "Suspicious matches",
    value: ({ suspicious }) => formatCount(suspicious),
    context: () => "scored high enough to alert",
  },
  {
    name: "Exports",
    value: ({ exports }) => formatCount(exports),
    context: ({ daily }) => `in ${countOf(daily.length, "day")}`,
  },
];

export const MONITOR_FIGURES: Figure<Kpis>[] = [
  {
    name: "Certificates processed",
    value: ({ processed_last_run }) => formatCount(processed_last_run),
    context: ({ matches_last_run }) =>
      `last cycle, with ${countOf(matches_last_run, "match", "matches")}`,
  },
  {
    name: "Cycle latency",
    value: ({ cycle_latency_ms }) => formatDuration(cycle_latency_ms),
    context: () => "last cycle, from start to stored",
  },
  {
    name: "Active keywords",
    value: ({ active_keywords }) => formatCount(active_keywords),
    context: () => "watched now",
  },
  {
    name: "Time in error",
    value: ({ seconds_in_error }) =>
      seconds_in_error === 0 ? "None" : formatDuration(seconds_in_error * 1000),
    context: ({ state }) => `the monitor is ${state === "error" ? "failing" : state}`,
  },
];
