import type { ReactNode } from "react";
import type { ImportedKeyword, ImportReport } from "../../../api/schema";
import { countOf, formatCount } from "../../../format/counts";
import { Badge, type Tone } from "../../../ui/Badge";
import { Banner } from "../../../ui/Banner";
import styles from "./ImportPreview.module.css";

const keywordLine = ({ value, own_domains }: ImportedKeyword) => (
  <li key={value}>
    <bdi>{value}</bdi> <code>{own_domains.join(", ")}</code>
  </li>
);

export function ImportPreview({ report }: { report: ImportReport }) {
  const { added, updated, unchanged, rejected, notes } = report;
  return (
    <>
      <p role="status">
        {added.length + updated.length > 0 ? "Nothing is saved yet." : "This list changes nothing."}
        {unchanged.length > 0 &&
          ` You already have ${countOf(unchanged.length, "keyword")} as listed.`}
      </p>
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
      <Outcome title="To add" tone="good">
        {added.map(keywordLine)}
      </Outcome>
      <Outcome title="To update with more own domains" tone="neutral">
        {updated.map(keywordLine)}
      </Outcome>
    </>
  );
}

function Outcome({ title, tone, children }: { title: string; tone: Tone; children: ReactNode[] }) {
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
