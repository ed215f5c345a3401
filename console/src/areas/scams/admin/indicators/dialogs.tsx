import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import type { Indicator } from "../../../../api/schema";
import { useFields } from "../../../../browser/useFields";
import { ActionDialog } from "../../../../ui/ActionDialog";
import { TextField } from "../../../../ui/TextField";
import { toast } from "../../../../ui/Toasts";
import { spell } from "../../defang";
import { useChange } from "../../queries";
import { IndicatorText } from "../../ScamText";
import { CampaignSelect } from "../campaigns/CampaignSelect";

const VALUE_LABEL = "Number, link, e-mail address or wallet";

export function PublishDialog({ onClose }: { onClose: () => void }) {
  const [body, bind] = useFields({ value: "", campaign_id: undefined as string | undefined });
  const publish = useChange(
    () => unwrap(api.POST("/api/admin/scams/indicators", { body })),
    (record) => {
      toast(`Published ${spell(record)}.`);
      onClose();
    },
  );
  return (
    <ActionDialog
      title="Publish an indicator"
      verb="Publish"
      request={publish}
      onSubmit={publish.mutate}
      onClose={onClose}
    >
      <TextField
        label={VALUE_LABEL}
        description="Anyone who looks it up is told that it was seen in scams. A caller ID may be faked, so be sure."
        autoFocus
        isRequired
        {...bind("value")}
      />
      <CampaignSelect label="Campaign (optional)" none="None" {...bind("campaign_id")} />
    </ActionDialog>
  );
}

/** Removes `indicator`, or one that is typed: an unconfirmed record is in no list. */
export function RemoveDialog({
  indicator,
  onClose,
}: {
  indicator?: Indicator;
  onClose: () => void;
}) {
  const [value, setValue] = useState(indicator?.value ?? "");
  const remove = useChange(
    () => unwrap(api.DELETE("/api/admin/scams/indicators", { params: { query: { value } } })),
    () => {
      toast("Removed the record.");
      onClose();
    },
  );
  return (
    <ActionDialog
      title="Remove a record"
      verb="Remove record"
      isDestructive
      request={remove}
      onSubmit={remove.mutate}
      onClose={onClose}
    >
      {indicator ? (
        <p>
          <IndicatorText of={indicator} />
        </p>
      ) : (
        <TextField label={VALUE_LABEL} isRequired value={value} onChange={setValue} />
      )}
      <p>
        Its record is deleted. Reports, texts and imports cannot bring it back; only publishing it
        here can.
      </p>
    </ActionDialog>
  );
}
