import type { ReactNode } from "react";
import styles from "./Badge.module.css";

export type Tone = "neutral" | "good" | "warning" | "danger";

interface Props {
  tone?: Tone;
  /** Marks a state that changes by itself, as against a fixed attribute. */
  live?: boolean;
  children: ReactNode;
}

export function Badge({ tone = "neutral", live, children }: Props) {
  return (
    <span className={live ? styles.live : styles.badge} data-tone={tone}>
      {children}
    </span>
  );
}
