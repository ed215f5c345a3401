import { Link } from "react-router";
import type { CursorList } from "../../../../api/useCursorList";
import { countOf } from "../../../../format/counts";
import { Age } from "../../../../ui/Age";
import { Button } from "../../../../ui/Button";
import { Cluster, Note } from "../../../../ui/Layout";
import { Panel, PanelBody, PanelFooter } from "../../../../ui/Panel";
import { isSame, queuePath, titleOf, type Entry, type Subject } from "./entries";
import { EntryBadges } from "./EntryBadges";
import styles from "./Queue.module.css";

interface Props {
  entries: Entry[];
  selected?: Subject;
  /** Those that the entries come from. */
  lists: CursorList<unknown>[];
}

export function QueueList({ entries, selected, lists }: Props) {
  const longer = lists.filter((list) => list.hasNextPage);
  // Tab stops at one entry and goes on to its decisions. The arrow keys reach the others.
  const stop = entries.find((entry) => isSame(entry, selected)) ?? entries[0];
  return (
    <Panel title="Waiting" count={`${entries.length}${longer.length > 0 ? "+" : ""}`}>
      <PanelBody>{entries.length === 0 && <p>Nothing is waiting.</p>}</PanelBody>
      <ul className={styles.entries} aria-label="Waiting">
        {entries.map((entry) => (
          <li key={queuePath(entry)}>
            <Link
              to={queuePath(entry)}
              replace
              aria-current={isSame(entry, selected) || undefined}
              tabIndex={entry === stop ? 0 : -1}
            >
              <strong dir="auto">{titleOf(entry)}</strong>
              <Cluster>
                <EntryBadges entry={entry} />
                <Note>
                  {gistOf(entry)}
                  {entry.item.waiting_since && (
                    <>
                      {" "}
                      · <Age of={entry.item.waiting_since} />
                    </>
                  )}
                </Note>
              </Cluster>
            </Link>
          </li>
        ))}
      </ul>
      {longer.length > 0 && (
        <PanelFooter>
          <Button
            isPending={longer.some((list) => list.isFetchingNextPage)}
            onPress={() => longer.forEach((list) => void list.fetchNextPage())}
          >
            Show more
          </Button>
        </PanelFooter>
      )}
    </Panel>
  );
}

function gistOf({ kind, item }: Entry): string {
  if (kind === "request") return "Copyright";
  if (item.notice_count > 0) return countOf(item.notice_count, "notice");
  return item.report_count > 0 ? countOf(item.report_count, "report") : "Link";
}
