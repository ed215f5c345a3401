import styles from "./Meter.module.css";

/** Draws a share, from 0 to 1, that the text beside it gives in numbers. */
export function Meter({ share }: { share: number }) {
  return (
    <div className={styles.meter} aria-hidden>
      <div style={{ width: `${share * 100}%` }} />
    </div>
  );
}
