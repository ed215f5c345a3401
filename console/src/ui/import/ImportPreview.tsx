import type { ReactNode } from "react";
import type { RejectedLine } from "../../api/schema";
import { formatCount } from "../../format/counts";
import { Badge, type Tone } from "../Badge";
import { Banner } from "../Banner";
import styles from "./ImportPreview.module.css";

/** What every import reports, beside what it would add. */
export interface Remarks {
  rejected: RejectedLine[];
  notes: string[];
}

export function ImportRemarks({ rejected, notes }: Remarks) {
  return (
    <>
      {notes.map((note) => (
        <Banner key={note} tone="warning">
          {note}
        </Banner>
      ))}
      <Outcome title="Rejected lines" tone="danger">
        {rejected.map(({ line, message }, index) => (
          <li key={index}>
            Line {line}: {message}
          </li>
        ))}
      </Outcome>
    </>
  );
}

interface OutcomeProps {
  title: string;
  tone: Tone;
  children: ReactNode[];
}

/** The list items that share an outcome. Nothing if there are none. */
export function Outcome({ title, tone, children }: OutcomeProps) {
  if (children.length === 0) return null;
  return (
    <div className={styles.outcome}>
      <h3>
        {title} <Badge tone={tone}>{formatCount(children.length)}</Badge>
      </h3>
      <ul aria-label={title}>{children}</ul>
    </div>
  );
}
