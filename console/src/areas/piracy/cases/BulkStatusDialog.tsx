import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import type { BulkCaseOutcome } from "../../../api/schema";
import { countOf } from "../../../format/counts";
import { ActionDialog } from "../../../ui/ActionDialog";
import { TextField } from "../../../ui/TextField";
import { STATUS_EFFECTS, STATUSES } from "./labels";
import { useBulkChange, type BulkProps } from "./useBulkChange";

const VERBS = { verified: "Verify", archived: "Archive" };

export function BulkStatusDialog(props: BulkProps & { status: keyof typeof VERBS }) {
  const { status, cases, onClose } = props;
  const [reason, setReason] = useState("");
  const summarise = ({ changed }: BulkCaseOutcome) =>
    `${STATUSES[status]} ${countOf(changed.length, "case")}.`;
  const [change, report] = useBulkChange(
    props,

    () =>
      unwrap(
        api.POST("/api/infringements/bulk", {
          body: { infringement_ids: cases.map(({ id }) => id), status, reason },
        }),
      ),
    summarise,
  );
  if (report) return report;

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
