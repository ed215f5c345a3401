import type { ReactNode } from "react";
import styles from "./Key.module.css";

/** A key of the keyboard. It is left out on a device that has only a touch screen. */
export function Key({ children }: { children: string }) {
  return <kbd className={styles.key}>{children}</kbd>;
}

/** A line about keys, which is left out along with them. */
export function KeyHints({ children }: { children: ReactNode }) {
  return <div className={styles.hints}>{children}</div>;
}
