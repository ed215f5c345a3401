import { hasStatus } from "../../../api/errors";
import type { MatchDetail } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { formatTimestamp } from "../../../format/time";
import { Banner } from "../../../ui/Banner";
import { CopyButton } from "../../../ui/CopyButton";
import { Dialog } from "../../../ui/Dialog";
import { Facts } from "../../../ui/Facts";
import { Cluster, Note } from "../../../ui/Layout";
import { LoadError } from "../../../ui/RequestError";
import { Skeleton } from "../../../ui/Skeleton";
import { OpenCaseButton } from "../../phishing/OpenCaseButton";
import { OursButton } from "../triage/OursButton";
import { VerdictToggles } from "../triage/VerdictToggles";
import { DomainName } from "./DomainName";
import { defang } from "./domains";
import { describeDeception, likenessOf } from "./marking";
import { MatchedDomain, MatchedKeyword, Risk } from "./MatchParts";
import styles from "./MatchSheet.module.css";
import { useMatch } from "./queries";

const FIELDS: Record<MatchDetail["matched_field"], string> = {
  cn: "The common name",
  san: "An alternative name",
  both: "The common name and an alternative name",
};

export function MatchSheet({ id, onClose }: { id: string; onClose: () => void }) {
  const match = useMatch(id);
  return (
    <Dialog title="Match details" shape="sheet" onClose={onClose}>
      {hasStatus(match.error, 404) ? (
        <Banner tone="warning" title="Not found">
          This match does not exist, or belongs to another account.
        </Banner>
      ) : (
        <LoadError query={match} subject="this match" />
      )}
      {match.isPending && <Skeleton />}
      {match.data && <Details match={match.data} />}
    </Dialog>
  );
}

function Details({ match }: { match: MatchDetail }) {
  const marked = (name: string) => <DomainName name={name} likeness={likenessOf(match)} />;
  const deception = describeDeception(match.domain_unicode ?? "", match.deceptive_characters);
  return (
    <>
      <div className={styles.domain}>
        <MatchedDomain match={match} />
      </div>
      <Cluster>
        <CopyButton text={match.domain}>Copy name</CopyButton>
        <CopyButton text={defang(match.domain)}>Copy defanged</CopyButton>
        <CopyButton text={match.cert_fingerprint_sha256}>Copy SHA-256</CopyButton>
      </Cluster>

      <h3 className={styles.heading}>Verdict</h3>
      <div className={styles.triage}>
        <VerdictToggles match={match} />
        <OursButton match={match} />
      </div>

      {!match.own && (
        <>
          <h3 className={styles.heading}>Phishing</h3>
          <div className={styles.offer}>
            <Note>
              A case saves the site as evidence and watches it, and marks this match relevant.
              Nothing is reported until you approve it.
            </Note>
            <OpenCaseButton lead={{ match_id: match.id }} />
          </div>
        </>
      )}

      <h3 className={styles.heading}>Why it matched</h3>
      <Facts
        facts={{
          Keyword: <MatchedKeyword match={match} />,
          Risk: <Risk match={match} />,
          Reasons: <Lines lines={match.reasons} />,
          Deceptive: deception.length > 0 ? <Lines lines={deception} /> : null,
          "Found in": FIELDS[match.matched_field],
          "First seen": formatTimestamp(match.first_seen_at),
          "Last seen": formatTimestamp(match.last_seen_at),
        }}
      />

      <h3 className={styles.heading}>
        {match.entry_type === "precertificate" ? "Precertificate" : "Certificate"}
      </h3>
      <Facts
        facts={{
          "Common name": match.common_name && marked(match.common_name),
          Issuer: <bdi>{match.issuer}</bdi>,
          "Valid from": formatTimestamp(match.not_before),
          "Valid until": formatTimestamp(match.not_after),
          Serial: <code>{match.serial}</code>,
          "SHA-256": <code>{match.cert_fingerprint_sha256}</code>,
          Log: match.source_ct_log,
          "Log index": match.log_index,
        }}
      />

      <h3 className={styles.heading}>Names ({formatCount(match.name_count)})</h3>
      <ul className={styles.names}>
        {match.names.map((name) => (
          <li key={name}>{marked(name)}</li>
        ))}
      </ul>
      {match.names_truncated && <Note>Only {formatCount(match.names.length)} are stored.</Note>}
    </>
  );
}

function Lines({ lines }: { lines: string[] }) {
  return (
    <ul className={styles.names}>
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}
