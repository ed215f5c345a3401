import { Link } from "react-router";
import { pathOf, siteOf } from "./site";
import styles from "./SiteLink.module.css";

/** Names a case by its address, and leads to the case's page `to`: never to that address. */
export function SiteLink({ url, to }: { url: string; to: string }) {
  return (
    <bdi className={styles.address} dir="ltr">
      <Link to={to} className={styles.name}>
        {siteOf(url)}
      </Link>
      {pathOf(url)}
    </bdi>
  );
}
