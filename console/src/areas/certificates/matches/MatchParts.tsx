import { VisuallyHidden } from "react-aria-components";
import type { Match } from "../../../api/schema";
import { Badge } from "../../../ui/Badge";
import { Cluster, Note } from "../../../ui/Layout";
import { labelOf } from "../../../ui/Select";
import { DomainName } from "./DomainName";
import { KINDS } from "./labels";
import { describeDeception, likenessOf } from "./marking";
import styles from "./MatchParts.module.css";

/** The name as a browser may show it and, if that is not how it was logged, its punycode. */
export function MatchedDomain({ match }: { match: Match }) {
  const { domain, domain_unicode, deceptive_characters, is_new, own } = match;
  const shown = domain_unicode ?? domain;
  const deception = describeDeception(shown, deceptive_characters);
  return (
    <div>
      <Cluster>
        <DomainName name={shown} likeness={likenessOf(match)} deceptive={deceptive_characters} />
        {own && <Badge>Ours</Badge>}
        {is_new && <Badge tone="good">New</Badge>}
      </Cluster>
      {deception.length > 0 && (
        <VisuallyHidden>Deceptive characters: {deception.join(", ")}.</VisuallyHidden>
      )}
      {domain_unicode && (
        <Note>
          Punycode <DomainName name={domain} likeness={match.matched_keyword} />
        </Note>
      )}
    </div>
  );
}

export function MatchedKeyword({ match }: { match: Match }) {
  return (
    <Cluster>
      <bdi>{match.matched_keyword}</bdi>
      {!match.keyword_active && <Badge>Disabled keyword</Badge>}
    </Cluster>
  );
}

/** The score, filled in when it is high enough to alert, and the kind of likeness. */
export function Risk({ match: { risk_score, suspicious, match_kind } }: { match: Match }) {
  return (
    <span className={styles.risk}>
      <span className={suspicious ? styles.suspicious : styles.score}>{risk_score}</span>
      <VisuallyHidden elementType="span">{suspicious ? ", suspicious, " : ", "}</VisuallyHidden>
      {labelOf(KINDS, match_kind)}
    </span>
  );
}

export function Reasons({ match }: { match: Match }) {
  const text = match.reasons.join(" ");
  return (
    <p className={styles.reasons} title={text}>
      {text}
    </p>
  );
}
