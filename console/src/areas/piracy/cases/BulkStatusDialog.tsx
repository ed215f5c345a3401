import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import type { BulkCaseOutcome } from "../../../api/schema";
import { countOf } from "../../../format/counts";
import { ActionDialog } from "../../../ui/ActionDialog";
import { TextField } from "../../../ui/TextField";
import { toast } from "../../../ui/Toasts";
import { useChange } from "../requests";
import { STATUS_EFFECTS, STATUSES } from "./labels";
import { SkippedDialog, type BulkProps } from "./SkippedCases";

const VERBS = { verified: "Verify", archived: "Archive" };

export function BulkStatusDialog({
  status,
  cases,
  onDone,
  onClose,
}: BulkProps & { status: keyof typeof VERBS }) {
  const [reason, setReason] = useState("");
  const summarise = ({ changed }: BulkCaseOutcome) =>
    `${STATUSES[status]} ${countOf(changed.length, "case")}.`;
  const change = useChange(
    () =>
      unwrap(
        api.POST("/api/infringements/bulk", {
          body: { infringement_ids: cases.map(({ id }) => id), status, reason },
        }),
      ),
    (outcome) => {
      if (outcome.skipped.length > 0) return;
      toast(summarise(outcome));
      onDone();
    },
  );

  if (change.data?.skipped.length) {
    return (
      <SkippedDialog
        summary={summarise(change.data)}
        cases={cases}
        skipped={change.data.skipped}
        onClose={onDone}
      />
    );
  }
  const verb = `${VERBS[status]} ${countOf(cases.length, "case")}`;
  return (
    <ActionDialog
      title={`${verb}?`}
      verb={verb}
      request={change}
      onSubmit={change.mutate}
      onClose={onClose}
    >
      <p>{STATUS_EFFECTS[status]}</p>
      <TextField
        label="Reason (optional)"
        autoFocus
        isProse
        maxLength={500}
        value={reason}
        onChange={setReason}
      />
    </ActionDialog>
  );
}
