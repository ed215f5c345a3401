import { Archive, Check, Send } from "lucide-react";
import { useState } from "react";
import type { Infringement } from "../../../api/schema";
import { Button } from "../../../ui/Button";
import { Cluster } from "../../../ui/Layout";
import { SelectionBar } from "../../../ui/selection/SelectionBar";
import { BulkSendDialog } from "./BulkSendDialog";
import { BulkStatusDialog } from "./BulkStatusDialog";

/** The most that the API takes in one request. */
const MAX_SELECTED = 100;

interface Task {
  kind: "verified" | "archived" | "send";
  /** As they were when the dialog opened: a case that changes may drop out of the list. */
  cases: Infringement[];
  onDone: () => void;
}

export function BulkActions({ cases, onClear }: { cases: Infringement[]; onClear: () => void }) {
  const [task, setTask] = useState<Task>();
  const close = () => setTask(undefined);

  function buttons(finish: () => void) {
    if (cases.length > MAX_SELECTED) return <div>Select at most {MAX_SELECTED} at a time.</div>;
    const onDone = () => {
      close();
      finish();
    };
    const start = (kind: Task["kind"]) => () => setTask({ kind, cases, onDone });
    return (
      <Cluster>
        <Button icon={Check} onPress={start("verified")}>
          Verify
        </Button>
        <Button icon={Archive} onPress={start("archived")}>
          Archive
        </Button>
        <Button icon={Send} onPress={start("send")}>
          Send notices
        </Button>
      </Cluster>
    );
  }

  return (
    <>
      {cases.length > 0 && (
        <SelectionBar count={cases.length} onClear={onClear}>
          {buttons}
        </SelectionBar>
      )}
      {task?.kind === "send" && <BulkSendDialog {...task} onClose={close} />}
      {task && task.kind !== "send" && (
        <BulkStatusDialog {...task} status={task.kind} onClose={close} />
      )}
    </>
  );
}
