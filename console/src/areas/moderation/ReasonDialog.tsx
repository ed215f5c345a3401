import { useState, type KeyboardEvent, type ReactNode } from "react";
import { ActionDialog } from "../../ui/ActionDialog";
import { TextField } from "../../ui/TextField";
import { toast } from "../../ui/Toasts";
import { useChange } from "./queries";

/** The API's limit for a reason, a note or an appeal. */
export const MAX_REASON = 2000;

interface Props {
  title: string;
  verb: string;
  consequence: ReactNode;
  label?: string;
  /** Says who reads it. */
  readers: string;
  isOptional?: boolean;
  send: (reason: string) => Promise<unknown>;
  /** Said once it is done. */
  done: string;
  onDone?: () => void;
  onClose: () => void;
  /** Further fields. */
  children?: ReactNode;
}

/** Enter alone starts a new line. */
export function submitOnControlEnter(event: KeyboardEvent & { continuePropagation: () => void }) {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
    event.currentTarget.closest("form")?.requestSubmit();
  else event.continuePropagation();
}

/** An action that has to be explained in a few sentences. */
export function ReasonDialog(props: Props) {
  const {
    consequence,
    label = "Reason",
    readers,
    isOptional,
    send,
    done,
    onDone,
    children,
    ...dialog
  } = props;
  const [reason, setReason] = useState("");
  const request = useChange(send, () => {
    toast(done);
    dialog.onClose();
    onDone?.();
  });
  return (
    <ActionDialog {...dialog} request={request} onSubmit={() => request.mutate(reason)}>
      <p>{consequence}</p>
      <TextField
        label={isOptional ? `${label} (optional)` : label}
        description={readers}
        rows={4}
        isProse
        autoFocus
        isRequired={!isOptional}
        maxLength={MAX_REASON}
        value={reason}
        onChange={setReason}
        onKeyDown={submitOnControlEnter}
      />
      {children}
    </ActionDialog>
  );
}
