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
