import { useState } from "react";
import { Key, KeyHints } from "../../../../ui/Key";
import { TextField } from "../../../../ui/TextField";
import { MAX_REASON, ReasonDialog, submitOnControlEnter } from "../../ReasonDialog";
import type { Decision } from "./decisions";

interface Props {
  /** Of the link or the request. */
  name: string;
  decision: Decision;
  onDone: () => void;
  onClose: () => void;
}

export function DecisionDialog({ name, decision, ...dialog }: Props) {
  const { verb, consequence, readers, needsReason, takesNotes, send, done } = decision;
  const [notes, setNotes] = useState("");
  return (
    <ReasonDialog
      {...dialog}
      title={`${verb}: ${name}`}
      verb={verb}
      consequence={consequence}
      readers={readers}
      isOptional={!needsReason}
      send={(reason) => send(reason, notes)}
      done={done}
    >
      {takesNotes && (
        <TextField
          label="Private note (optional)"
          description="Only admins read it."
          isProse
          rows={2}
          maxLength={MAX_REASON}
          value={notes}
          onChange={setNotes}
          onKeyDown={submitOnControlEnter}
        />
      )}
      <KeyHints>
        <span>
          <Key>Ctrl</Key> <Key>Enter</Key> to decide
        </span>
        <span>
          <Key>Esc</Key> to cancel
        </span>
      </KeyHints>
    </ReasonDialog>
  );
}
