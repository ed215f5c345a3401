import { useNow } from "../browser/useNow";
import { formatClock, formatDate } from "../format/time";
import { timeLeft } from "../format/timeLeft";

export function Deadline({ at }: { at: string }) {
  const now = useNow();
  return (
    <time dateTime={at}>
      {formatDate(at)} {formatClock(at).slice(0, 5)} UTC ({timeLeft(at, now)})
    </time>
  );
}
