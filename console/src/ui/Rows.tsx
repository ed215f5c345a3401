import type { ReactNode } from "react";
import styles from "./Rows.module.css";

/** Entries that are too unlike each other for a table. Like one, it runs from edge to edge. */
export function Rows({ label, children }: { label: string; children: ReactNode }) {
  return (
    <ul className={styles.rows} aria-label={label}>
      {children}
    </ul>
  );
}

/** `aside` stands at the far end: a count, a state or a button. */
export function Row({ aside, children }: { aside?: ReactNode; children: ReactNode }) {
  return (
    <li>
      <div className={styles.main}>{children}</div>
      {aside}
    </li>
  );
}
