import type { ReactNode } from "react";
import styles from "./Quotation.module.css";

/** Somebody else's words, which keep their line breaks and cannot reorder the text around them. */
export function Quotation({ children }: { children: ReactNode }) {
  return (
    <blockquote className={styles.quotation} dir="auto">
      {children}
    </blockquote>
  );
}
