import styles from "./DomainName.module.css";
import { splitAtKeyword } from "./domains";

/** A name from a certificate, with the keyword marked. It may be hostile, so is never a link. */
export function DomainName({ name, keyword }: { name: string; keyword: string }) {
  return (
    <bdi className={styles.name} dir="ltr" translate="no">
      {splitAtKeyword(name, keyword).map(({ text, isMatch }, index) =>
        isMatch ? <mark key={index}>{text}</mark> : text,
      )}
    </bdi>
  );
}
