import styles from "./Letter.module.css";

/** A notice, a report or an answer to one, as the plain text that it is. */
export function Letter({ text, isStale }: { text: string; isStale?: boolean }) {
  return (
    <div className={styles.letter} aria-busy={isStale}>
      {text}
    </div>
  );
}
