import { useState } from "react";
import { useNavigate } from "react-router";
import { api, unwrap } from "../../../../api/client";
import type { ScamCampaign, ScamVariantInput } from "../../../../api/schema";
import { ActionDialog } from "../../../../ui/ActionDialog";
import { LabelledCheckbox } from "../../../../ui/Checkbox";
import { TextField } from "../../../../ui/TextField";
import { toast } from "../../../../ui/Toasts";
import { useChange } from "../../queries";
import { DetailFields, detailsOf } from "./DetailFields";

interface Props {
  campaign: ScamCampaign;
  onClose: () => void;
}

type Variant = Required<ScamVariantInput>;

const NO_VARIANT: Variant = { template_text: "", is_example: false };

export function NewCampaignDialog({ onClose }: Pick<Props, "onClose">) {
  const navigate = useNavigate();
  const [details, setDetails] = useState(detailsOf());
  const [variant, setVariant] = useState(NO_VARIANT);
  const create = useChange(
    () =>
      unwrap(
        api.POST("/api/campaigns", {
          body: { ...details, variants: variant.template_text.trim() ? [variant] : [] },
        }),
      ),
    ({ id }) => void navigate(`/admin/scams/campaigns/${id}`),
  );
  return (
    <ActionDialog
      title="Add a campaign"
      verb="Add campaign"
      isWide
      request={create}
      onSubmit={create.mutate}
      onClose={onClose}
    >
      <DetailFields value={details} onChange={setDetails} />
      <VariantFields value={variant} onChange={setVariant} />
    </ActionDialog>
  );
}

export function EditCampaignDialog({ campaign, onClose }: Props) {
  const [body, setBody] = useState(detailsOf(campaign));
  const save = useChange(
    () => unwrap(api.PUT("/api/campaigns/{id}", { params: { path: { id: campaign.id } }, body })),
    ({ name }) => {
      toast(`Saved ${name}.`);
      onClose();
    },
  );
  return (
    <ActionDialog
      title={`Edit ${campaign.name}`}
      verb="Save campaign"
      isWide
      request={save}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <DetailFields value={body} onChange={setBody} />
    </ActionDialog>
  );
}

export function NewVariantDialog({ campaign, onClose }: Props) {
  const [variant, setVariant] = useState(NO_VARIANT);
  const add = useChange(
    () =>
      unwrap(
        api.POST("/api/campaigns/{id}/variants", {
          params: { path: { id: campaign.id } },
          body: { variants: [variant] },
        }),
      ),
    ({ variant_count }) => {
      toast(
        variant_count > campaign.variant_count
          ? "Added the variant."
          : "The campaign has this wording already.",
      );
      onClose();
    },
  );
  return (
    <ActionDialog
      title="Add a variant"
      verb="Add variant"
      request={add}
      onSubmit={add.mutate}
      onClose={onClose}
    >
      <VariantFields isRequired value={variant} onChange={setVariant} />
    </ActionDialog>
  );
}

function VariantFields({
  isRequired,
  value,
  onChange,
}: {
  isRequired?: boolean;
  value: Variant;
  onChange: (value: Variant) => void;
}) {
  return (
    <>
      <TextField
        label={isRequired ? "The scam’s text" : "The scam’s text (optional)"}
        description="It is public, and its numbers and links are published as the scam’s. Write [name], [phone] or [link] for any that should not be."
        rows={4}
        isProse
        isRequired={isRequired}
        autoFocus={isRequired}
        value={value.template_text}
        onChange={(template_text) => onChange({ ...value, template_text })}
      />
      <LabelledCheckbox
        isSelected={value.is_example}
        onChange={(is_example) => onChange({ ...value, is_example })}
      >
        This is an example, not a text that somebody received
      </LabelledCheckbox>
    </>
  );
}
