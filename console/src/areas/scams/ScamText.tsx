import type { Indicator } from "../../api/schema";
import { Quotation } from "../../ui/Quotation";
import { defang, spell } from "./defang";
import styles from "./ScamText.module.css";

/** A number, link or address: never a link, and unable to reorder the text around it. */
export function IndicatorText({ of: indicator }: { of: Indicator }) {
  return (
    <bdi className={styles.indicator} dir="ltr" translate="no">
      {spell(indicator)}
    </bdi>
  );
}

/** Words that a scammer or a stranger wrote. */
export function ScamText({ children }: { children: string }) {
  return <Quotation>{defang(children)}</Quotation>;
}
