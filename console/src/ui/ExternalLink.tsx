import { ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import { VisuallyHidden } from "react-aria-components";
import styles from "./ExternalLink.module.css";

/** Opens another site in a new tab. What is not a web address is shown as text. */
export function ExternalLink({ to, children }: { to: string; children?: ReactNode }) {
  if (!/^https?:\/\//i.test(to)) return <bdi>{to}</bdi>;
  return (
    <a className={styles.link} href={to} target="_blank" rel="noreferrer">
      {children ?? to}
      <ArrowUpRight aria-hidden />
      <VisuallyHidden elementType="span"> (opens in a new tab)</VisuallyHidden>
    </a>
  );
}
