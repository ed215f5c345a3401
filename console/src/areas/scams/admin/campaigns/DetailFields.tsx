import type { CampaignDetails } from "../../../../api/schema";
import { binder } from "../../../../browser/useFields";
import { Disclosure } from "../../../../ui/Disclosure";
import { Columns, Note, Stack } from "../../../../ui/Layout";
import { optionsOf, Select } from "../../../../ui/Select";
import { TextField } from "../../../../ui/TextField";
import { CATEGORIES } from "../../terms";
import { TargetFields, targetsOf } from "../TargetFields";

/** A campaign's details as a form holds them. The API takes a blank text for none. */
export function detailsOf(campaign?: CampaignDetails) {
  return {
    family_name: campaign?.family_name ?? "",
    family_name_fr: campaign?.family_name_fr ?? "",
    category: campaign?.category ?? "OTHER",
    description: campaign?.description ?? "",
    description_fr: campaign?.description_fr ?? "",
    cafc_category: campaign?.cafc_category ?? "",
    ...targetsOf(campaign),
  };
}

type Details = ReturnType<typeof detailsOf>;

export function DetailFields({
  value,
  onChange,
}: {
  value: Details;
  onChange: (value: Details) => void;
}) {
  const bind = binder(value, onChange);
  return (
    <>
      <Columns>
        <TextField
          label="Name"
          autoFocus
          isRequired
          isProse
          maxLength={100}
          {...bind("family_name")}
        />
        <TextField
          label="Name in French (optional)"
          isProse
          maxLength={100}
          {...bind("family_name_fr")}
        />
      </Columns>
      <Columns>
        <TextField
          label="How to spot it (optional)"
          rows={3}
          isProse
          maxLength={500}
          {...bind("description")}
        />
        <TextField
          label="How to spot it, in French (optional)"
          rows={3}
          isProse
          maxLength={500}
          {...bind("description_fr")}
        />
      </Columns>
      <Columns>
        <Select label="Category" options={optionsOf(CATEGORIES.en)} {...bind("category")} />
        <TextField
          label="Anti-Fraud Centre category (optional)"
          description="Whose losses are shown. Blank picks one that suits."
          {...bind("cafc_category")}
        />
      </Columns>
      <Disclosure summary="Whom it targets">
        <Stack>
          <Note>Its alerts skip subscribers who named another carrier, bank or age.</Note>
          <TargetFields
            value={targetsOf(value)}
            onChange={(targets) => onChange({ ...value, ...targets })}
          />
        </Stack>
      </Disclosure>
    </>
  );
}
