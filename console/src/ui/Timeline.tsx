import { formatTimestamp } from "../format/time";
import { Note } from "./Layout";
import styles from "./Timeline.module.css";

export interface Moment {
  at: string;
  title: string;
  detail?: string | null;
  by?: string | null;
}

/** What has happened, given newest first. */
export function Timeline({ moments }: { moments: Moment[] }) {
  return (
    <ol className={styles.timeline} aria-label="Timeline" reversed>
      {moments.map(({ at, title, detail, by }, index) => (
        <li key={index}>
          <strong>{title}</strong>
          <p dir="auto">{detail}</p>
          <Note>
            <time dateTime={at}>{formatTimestamp(at)}</time>
            {by && (
              <>
                , by <bdi>{by}</bdi>
              </>
            )}
          </Note>
        </li>
      ))}
    </ol>
  );
}
