import styles from "./DomainName.module.css";
import { markName, nameCharacter, type Fragment } from "./marking";

interface Props {
  name: string;
  /** The text to highlight. */
  likeness?: string;
  /** The code points that pass for ASCII. */
  deceptive?: number[];
}

/** A name from a certificate. It may be hostile, so is never a link and cannot reorder its line. */
export function DomainName({ name, likeness = "", deceptive }: Props) {
  return (
    <bdi className={styles.name} dir="ltr" translate="no">
      {markName(name, likeness, deceptive).map((fragment, index) => (
        <Marked key={index} {...fragment} />
      ))}
    </bdi>
  );
}

function Marked({ text, isMatch, isDeceptive }: Fragment) {
  if (!isDeceptive) return isMatch ? <mark>{text}</mark> : text;
  return (
    <mark className={styles.deceptive} title={nameCharacter(text)}>
      {text}
    </mark>
  );
}
