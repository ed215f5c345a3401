import { CircleCheck } from "lucide-react";
import { useEffect, useState } from "react";
import { Navigate, useLocation, useNavigate, useSearchParams } from "react-router";
import { recall, remember } from "../../../../browser/storage";
import { useKeys } from "../../../../browser/useKeys";
import { focusPageTitle } from "../../../../frame/useFocusOnArrival";
import { EmptyState } from "../../../../ui/EmptyState";
import { Key, KeyHints } from "../../../../ui/Key";
import { Stack } from "../../../../ui/Layout";
import { Loaded } from "../../../../ui/Loaded";
import { Page } from "../../../../ui/Page";
import { Panel } from "../../../../ui/Panel";
import { LoadError } from "../../../../ui/RequestError";
import { Skeleton } from "../../../../ui/Skeleton";
import { Switch } from "../../../../ui/Switch";
import { DecisionDialog } from "./DecisionDialog";
import { decisionsOn, type Decision } from "./decisions";
import { isSame, queuePath, subjectIn, successorOf, titleOf, type Subject } from "./entries";
import { EntryDetails } from "./EntryDetails";
import { useEntry, useQueue } from "./queries";
import styles from "./Queue.module.css";
import { QueueList } from "./QueueList";

/** Marks a move that the page made, as against a click: the focus has to follow it. */
const STEERED = "steered";

export function QueuePage() {
  const { links, requests, entries } = useQueue();
  const selected = subjectIn(useSearchParams()[0]);
  const entry = useEntry(selected, entries);
  const goTo = useSteering();
  // Fixed when its dialog opens, since the queue goes on changing beneath it.
  const [open, setOpen] = useState<{ name: string; decision: Decision; next?: Subject }>();
  // Speech input can press letter keys by accident, so they can be switched off (WCAG 2.1.4).
  const [hasLetters, setLetters] = useState(recall("letter-keys") !== "off");

  function move(step: number) {
    const index = entries?.findIndex((other) => isSame(other, selected)) ?? -1;
    const target = entries?.[index < 0 ? 0 : index + step];
    if (target) goTo(target);
  }

  function decide(decision: Decision) {
    if (entry.data)
      setOpen({
        name: titleOf(entry.data),
        decision,
        next: successorOf(entry.data, entries ?? []),
      });
  }

  const decisions = entry.data ? decisionsOn(entry.data) : [];
  useKeys({
    ArrowDown: () => move(1),
    ArrowUp: () => move(-1),
    ...(hasLetters && {
      j: () => move(1),
      k: () => move(-1),
      ...Object.fromEntries(decisions.map((decision) => [decision.key, () => decide(decision)])),
    }),
  });

  const first = entries?.[0];
  return (
    <Page
      title="Queue"
      lead="Reported links and copyright requests that wait for a decision, most urgent first."
      actions={
        <KeyHints>
          <span>
            {hasLetters && (
              <>
                <Key>J</Key> <Key>K</Key> or{" "}
              </>
            )}
            <Key>↓</Key> <Key>↑</Key> to move
          </span>
          <Switch
            isSelected={hasLetters}
            onChange={(isOn) => {
              setLetters(isOn);
              remember("letter-keys", isOn ? null : "off");
            }}
          >
            Letter keys
          </Switch>
        </KeyHints>
      }
    >
      <LoadError query={links} subject="the reported links" />
      <LoadError query={requests} subject="the copyright requests" />
      {!entries && (
        <div role="status" aria-busy aria-label="Loading the queue">
          <Skeleton />
        </div>
      )}
      {/* The address pins the selection, which a refresh of the queue must not move. */}
      {first && !selected && <Navigate to={queuePath(first)} replace />}
      {!first && !selected && links.isSuccess && requests.isSuccess && (
        <Panel title="Waiting">
          <EmptyState icon={CircleCheck} title="Nothing is waiting">
            New reports, notices, appeals and requests appear here by themselves.
          </EmptyState>
        </Panel>
      )}
      {entries && selected && (
        <div className={styles.queue}>
          <QueueList entries={entries} selected={selected} lists={[links, requests]} />
          <Stack key={queuePath(selected)}>
            <Loaded query={entry} subject={`this ${selected.kind}`}>
              {(loaded) => <EntryDetails entry={loaded} showsKeys={hasLetters} onDecide={decide} />}
            </Loaded>
          </Stack>
        </div>
      )}
      {open && (
        <DecisionDialog
          name={open.name}
          decision={open.decision}
          onDone={() => goTo(open.next)}
          onClose={() => setOpen(undefined)}
        />
      )}
    </Page>
  );
}

/** Gives a function that selects an entry, and takes the focus there. */
function useSteering(): (subject?: Subject) => void {
  const navigate = useNavigate();
  const location = useLocation();
  useEffect(() => {
    if (location.state !== STEERED) return;
    const current = document.querySelector<HTMLElement>("main [aria-current]");
    scrollTo(0, 0);
    if (current) current.focus();
    else focusPageTitle();
  }, [location]);
  return (subject) => void navigate(queuePath(subject), { replace: true, state: STEERED });
}
