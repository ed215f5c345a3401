import styles from "./Wordmark.module.css";

export function Wordmark() {
  return (
    <p className={styles.wordmark}>
      <img src="/favicon.svg" alt="" width={26} height={26} />
      Picket
    </p>
  );
}
