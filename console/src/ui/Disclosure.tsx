import type { ReactNode } from "react";
import styles from "./Disclosure.module.css";

/** Detail that stays folded until it is asked for. */
export function Disclosure({ summary, children }: { summary: string; children: ReactNode }) {
  return (
    <details className={styles.disclosure}>
      <summary>{summary}</summary>
      {children}
    </details>
  );
}
