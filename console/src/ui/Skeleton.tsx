import styles from "./Skeleton.module.css";

/** Holds the place of a line of text that is on its way. */
export function Skeleton() {
  return <span className={styles.skeleton} />;
}
