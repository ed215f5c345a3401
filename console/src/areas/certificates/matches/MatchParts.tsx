import type { Match } from "../../../api/schema";
import { Badge } from "../../../ui/Badge";
import { Cluster, Note } from "../../../ui/Layout";
import { DomainName } from "./DomainName";

/** The name as it was logged and, if it is punycode, as a browser may show it. */
export function MatchedDomain({ match }: { match: Match }) {
  const { domain, domain_unicode, matched_keyword, is_new } = match;
  return (
    <div>
      <Cluster>
        <DomainName name={domain} keyword={matched_keyword} />
        {is_new && <Badge tone="good">New</Badge>}
      </Cluster>
      {domain_unicode && (
        <Note>
          Reads as <DomainName name={domain_unicode} keyword={matched_keyword} />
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
