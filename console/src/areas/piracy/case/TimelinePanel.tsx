import { formatTimestamp } from "../../../format/time";
import { Note } from "../../../ui/Layout";
import { Panel, PanelBody } from "../../../ui/Panel";
import type { CaseProps } from "./queries";
import { timelineOf } from "./timeline";
import styles from "./TimelinePanel.module.css";

export function TimelinePanel({ detail }: CaseProps) {
  return (
    <Panel title="Timeline">
      <PanelBody>
        <ol className={styles.timeline} aria-label="Timeline" reversed>
          {timelineOf(detail).map(({ at, title, detail: text, by }, index) => (
            <li key={index}>
              <strong>{title}</strong>
              <p>{text}</p>
              <Note>
                <time dateTime={at}>{formatTimestamp(at)}</time>
                {by && `, by ${by}`}
              </Note>
            </li>
          ))}
        </ol>
      </PanelBody>
    </Panel>
  );
}
