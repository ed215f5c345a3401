import { Button } from "../../../../ui/Button";
import { Card } from "../../../../ui/Card";
import { Key } from "../../../../ui/Key";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { Quotation } from "../../../../ui/Quotation";
import { decisionsOn, type Decision } from "./decisions";
import { appealOf, titleOf, type Entry } from "./entries";
import { EntryBadges } from "./EntryBadges";
import { LinkEvidence, LinkSummary } from "./link";
import styles from "./Queue.module.css";
import { RequestEvidence, RequestSummary } from "./request";

interface Props {
  entry: Entry;
  showsKeys: boolean;
  onDecide: (decision: Decision) => void;
}

/** What is to be decided, and under it all that there is to go by. */
export function EntryDetails({ entry, showsKeys, onDecide }: Props) {
  const { kind, item } = entry;
  const [decisions, appeal] = [decisionsOn(entry), appealOf(entry)];
  return (
    <>
      <Card
        title={titleOf(entry)}
        description={
          <div className={styles.standing}>
            <Cluster>
              <EntryBadges entry={entry} />
              {kind === "link" ? <code>{item.slug}</code> : "Copyright request"}
              {!item.waiting_since && <span>· Not waiting for a decision</span>}
            </Cluster>
          </div>
        }
      >
        {kind === "link" ? <LinkSummary review={item} /> : <RequestSummary request={item} />}
        {appeal && (
          <Part title={`The ${appeal.by}’s appeal`}>
            <Quotation>{appeal.message}</Quotation>
          </Part>
        )}
        <div role="group" aria-label="Decisions">
          <Cluster>
            {decisions.map((decision) => (
              <Button key={decision.key} onPress={() => onDecide(decision)}>
                {decision.verb} {showsKeys && <Key>{decision.key.toUpperCase()}</Key>}
              </Button>
            ))}
            {decisions.length === 0 && <Note>It is closed, so there is nothing to decide.</Note>}
          </Cluster>
        </div>
      </Card>
      {kind === "link" ? <LinkEvidence review={item} /> : <RequestEvidence request={item} />}
    </>
  );
}
