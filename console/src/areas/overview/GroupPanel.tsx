import { Link } from "react-router";
import type { OverviewGroup, OverviewKind } from "../../api/schema";
import { formatCount } from "../../format/counts";
import { Age } from "../../ui/Age";
import { Badge } from "../../ui/Badge";
import { Note } from "../../ui/Layout";
import { Panel, PanelBody } from "../../ui/Panel";
import { Row, Rows } from "../../ui/Rows";
import { SiteLink } from "../casework/SiteLink";
import { defang } from "../scams/defang";
import { fold, type FoldedEntry } from "./fold";
import styles from "./GroupPanel.module.css";
import { KINDS } from "./kinds";

interface Props {
  group: OverviewGroup;
  description?: string;
  /** The group's list holds other things too, so the link to it promises less. */
  isListWider?: boolean;
}

/** What one area has, each entry leading to its own page. */
export function GroupPanel({ group, description, isListWider }: Props) {
  const { kind, count, count_is_exact, items, page } = group;
  const { name } = KINDS[kind];
  const link = isListWider ? "Unfiltered list" : "See all";
  return (
    <Panel
      title={name}
      count={count > 0 && formatCount(count) + (count_is_exact ? "" : "+")}
      description={description}
      actions={
        <Link to={page} aria-label={`${link}: ${name}`}>
          {link}
        </Link>
      }
    >
      {items.length === 0 ? (
        <PanelBody>
          <Note>None among the newest. Older ones were not looked at.</Note>
        </PanelBody>
      ) : (
        <div className={styles.entries}>
          <Rows label={name}>
            {fold(items).map((entry) => (
              <Entry key={entry.id} kind={kind} entry={entry} />
            ))}
          </Rows>
        </div>
      )}
    </Panel>
  );
}

function Entry({ kind, entry }: { kind: OverviewKind; entry: FoldedEntry }) {
  const { title: style, statuses } = KINDS[kind];
  const { title, detail, page, at, times } = entry;
  const status = statuses?.[entry.status];
  const inert = (text: string) => (style === "scam" ? defang(text) : text);
  return (
    <Row
      aside={
        <div className={styles.standing}>
          {status && <Badge tone={status.tone}>{status.label}</Badge>}
          <span>
            {times > 1 && `${times} alike, `}
            <Age of={at} />
          </span>
        </div>
      }
    >
      {style === "address" ? (
        <SiteLink url={title} to={page} />
      ) : (
        <Link to={page} className={styles.title}>
          <bdi>{inert(title)}</bdi>
        </Link>
      )}
      {detail && (
        <p className={styles.detail}>
          <bdi>{inert(detail)}</bdi>
        </p>
      )}
    </Row>
  );
}
