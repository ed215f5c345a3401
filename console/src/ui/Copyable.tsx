import styles from "./Copyable.module.css";
import { CopyIcon } from "./CopyButton";

/** Text to be pasted elsewhere. An address shown this way cannot be followed by accident. */
export function Copyable({ text, name = text }: { text: string; name?: string }) {
  return (
    <span className={styles.copyable}>
      <code dir="ltr">{text}</code>
      <CopyIcon text={text} name={name} />
    </span>
  );
}
