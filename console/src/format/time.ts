// Times are shown in UTC, as in the export and in the logs that analysts compare them with.

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export function formatDate(timestamp: string): string {
  return new Date(timestamp).toISOString().slice(0, 10);
}

export function formatClock(timestamp: string): string {
  return new Date(timestamp).toISOString().slice(11, 19);
}

export function formatTimestamp(timestamp: string): string {
  return `${formatDate(timestamp)} ${formatClock(timestamp)} UTC`;
}

/** How long ago, for the last week; the date beyond. A clock that runs behind gives "just now". */
export function formatAge(timestamp: string, now: number): string {
  const age = now - Date.parse(timestamp);
  if (age < MINUTE) return "just now";
  if (age < HOUR) return `${Math.floor(age / MINUTE)} min ago`;
  if (age < DAY) return `${Math.floor(age / HOUR)} h ago`;
  if (age < 7 * DAY) return `${Math.floor(age / DAY)} d ago`;
  return formatDate(timestamp);
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)} ms`;
  const tenths = Math.round(milliseconds / 100);
  if (tenths < 600) return `${tenths / 10} s`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds >= 3600)
    return `${Math.floor(seconds / 3600)} h ${Math.floor(seconds / 60) % 60} min`;
  const minutes = `${Math.floor(seconds / 60)} min`;
  return seconds % 60 === 0 ? minutes : `${minutes} ${seconds % 60} s`;
}

export function today(): string {
  return formatDate(new Date().toISOString());
}
