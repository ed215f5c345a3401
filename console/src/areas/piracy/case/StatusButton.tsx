import { useState } from "react";
import type { CaseStatus } from "../../../api/schema";
import { ActionDialog } from "../../../ui/ActionDialog";
import { DialogButton } from "../../../ui/DialogButton";
import { Select } from "../../../ui/Select";
import { TextField } from "../../../ui/TextField";
import { toast } from "../../../ui/Toasts";
import { STATUS_EFFECTS, STATUSES } from "../cases/labels";
import { useChange } from "../requests";
import { changeCase, type CaseProps } from "./queries";

interface Props extends CaseProps {
  /** Without it, the creator chooses among the statuses that may follow. */
  to?: CaseStatus;
}

export function StatusButton({
  detail,
  to,
  ...button
}: Props & { variant?: "primary"; children: string }) {
  return (
    <DialogButton
      {...button}
      dialog={(close) => <StatusDialog detail={detail} to={to} onClose={close} />}
    />
  );
}

function StatusDialog({ detail, to, onClose }: Props & { onClose: () => void }) {
  const [status, setStatus] = useState(to ?? detail.next_statuses[0] ?? detail.status);
  const [reason, setReason] = useState("");
  const label = STATUSES[status].toLowerCase();
  const change = useChange(
    () => changeCase(detail.id, { status, reason }),
    () => {
      toast(`Marked as ${label}.`);
      onClose();
    },
  );

  return (
    <ActionDialog
      title={to ? `Mark the case as ${label}?` : "Change the status"}
      verb={`Mark as ${label}`}
      request={change}
      onSubmit={change.mutate}
      onClose={onClose}
    >
      {!to && (
        <Select
          label="New status"
          options={detail.next_statuses.map((id) => ({ id, label: STATUSES[id] }))}
          value={status}
          onChange={setStatus}
        />
      )}
      <p>{STATUS_EFFECTS[status]}</p>
      <TextField
        label="Reason (optional)"
        description="It is kept in the timeline."
        autoFocus={Boolean(to)}
        isProse
        maxLength={500}
        value={reason}
        onChange={setReason}
      />
    </ActionDialog>
  );
}
