import type { ReactNode } from "react";
import styles from "./Layout.module.css";

interface Props {
  children: ReactNode;
}

/** Blocks one under another. */
export function Stack({ children }: Props) {
  return <div className={styles.stack}>{children}</div>;
}

/** Small things side by side, wrapping when there is no room. */
export function Cluster({ children }: Props) {
  return <div className={styles.cluster}>{children}</div>;
}

/** Secondary text, on a line of its own. */
export function Note({ children }: Props) {
  return <div className={styles.note}>{children}</div>;
}

/** Blocks of equal width side by side, or one under another where there is no room. */
export function Columns({ children }: Props) {
  return <div className={styles.columns}>{children}</div>;
}

/** A wide block and a narrow one, which goes beneath where there is no room. */
export function Split({ children }: Props) {
  return <div className={styles.split}>{children}</div>;
}

/** A titled part of a panel or a dialog. */
export function Part({ title, children }: Props & { title: ReactNode }) {
  return (
    <div className={styles.part}>
      <h3>{title}</h3>
      {children}
    </div>
  );
}

/** Short texts as a bulleted list. */
export function Bullets({ items }: { items: ReactNode[] }) {
  return (
    <ul className={styles.bullets}>
      {items.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
}
