import { useNow } from "../browser/useNow";
import { formatAge, formatTimestamp } from "../format/time";

/** How long ago something happened, with the exact time on hover. */
export function Age({ of: timestamp }: { of: string }) {
  const now = useNow();
  return (
    <time dateTime={timestamp} title={formatTimestamp(timestamp)}>
      {formatAge(timestamp, now)}
    </time>
  );
}
