import { countOf } from "./counts";

const HOUR = 3_600_000;

/** Rounds down, so that nobody is promised time that they do not have. */
export function timeLeft(deadline: string, now: number): string {
  const hours = Math.floor((Date.parse(deadline) - now) / HOUR);
  if (hours < 0) return "overdue";
  if (hours < 1) return "less than an hour left";
  return `${hours < 48 ? countOf(hours, "hour") : countOf(Math.floor(hours / 24), "day")} left`;
}
