import type { ReactNode } from "react";
import type { Indicator } from "../../api/schema";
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

/** The box of a `ScamText`, for text that is defanged already. */
export function Quotation({ children }: { children: ReactNode }) {
  return (
    <blockquote className={styles.quotation} dir="auto">
      {children}
    </blockquote>
  );
}
