import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import type { AlertSeverity, Province, ScamCategory } from "../../../../api/schema";
import { useFields } from "../../../../browser/useFields";
import { ActionDialog } from "../../../../ui/ActionDialog";
import { Banner } from "../../../../ui/Banner";
import { Button } from "../../../../ui/Button";
import { Cluster, Columns, Note, Part } from "../../../../ui/Layout";
import { OptionalSelect } from "../../../../ui/OptionalSelect";
import { MultiSelect, optionsOf, Select } from "../../../../ui/Select";
import { TextField } from "../../../../ui/TextField";
import { toast } from "../../../../ui/Toasts";
import { defang } from "../../defang";
import { useChange } from "../../queries";
import { ScamText } from "../../ScamText";
import { CATEGORIES, PROVINCES, SEVERITIES } from "../../terms";
import { describeAudience } from "../audience";
import { CampaignSelect } from "../campaigns/CampaignSelect";
import { TargetFields, targetsOf } from "../TargetFields";

const BLANK = {
  title: "",
  title_fr: "",
  body: "",
  body_fr: "",
  severity: "warning" as AlertSeverity,
  campaign_id: undefined as string | undefined,
  category: undefined as ScamCategory | undefined,
  target_provinces: [] as Province[],
};

/** Two steps: write it, then see whom it reaches before it goes. */
export function NewAlertDialog({ onClose }: { onClose: () => void }) {
  const [fields, bind] = useFields(BLANK);
  const [targets, setTargets] = useState(targetsOf());
  const [isWritten, setWritten] = useState(false);
  const alert = { ...fields, ...targets };
  const send = useChange(
    () => unwrap(api.POST("/api/alerts", { body: alert })),
    () => {
      toast("Published the alert.");
      onClose();
    },
  );

  function goBack() {
    send.reset();
    setWritten(false);
  }

  // Each step is a dialog of its own, so that a second press of the first button sends nothing.
  if (isWritten) {
    return (
      <ActionDialog
        key="confirm"
        title="Send this alert?"
        verb="Send alert"
        isDestructive
        request={send}
        onSubmit={send.mutate}
        onClose={goBack}
      >
        <Banner tone="warning">
          It goes on the public feed, and to all subscribers {describeAudience(alert)}. What is sent
          cannot be recalled.
        </Banner>
        <Part title={`${SEVERITIES.en[alert.severity]}: ${defang(alert.title)}`}>
          <ScamText>{alert.body}</ScamText>
        </Part>
        {(alert.title_fr || alert.body_fr) && (
          <Part title={`In French: ${defang(alert.title_fr || alert.title)}`}>
            <ScamText>{alert.body_fr || alert.body}</ScamText>
          </Part>
        )}
        {!(alert.title_fr && alert.body_fr) && (
          <Note>French readers get the English wherever the French is missing.</Note>
        )}
        <Cluster>
          <Button onPress={goBack}>Change the alert</Button>
        </Cluster>
      </ActionDialog>
    );
  }
  return (
    <ActionDialog
      key="write"
      title="Write an alert"
      verb="Review alert"
      isWide
      request={send}
      onSubmit={() => setWritten(true)}
      onClose={onClose}
    >
      <Columns>
        <TextField label="Title" autoFocus isRequired isProse maxLength={150} {...bind("title")} />
        <TextField
          label="Title in French (optional)"
          isProse
          maxLength={150}
          {...bind("title_fr")}
        />
      </Columns>
      <Columns>
        <TextField label="Text" rows={4} isRequired isProse maxLength={1000} {...bind("body")} />
        <TextField
          label="Text in French (optional)"
          rows={4}
          isProse
          maxLength={1000}
          {...bind("body_fr")}
        />
      </Columns>
      <Columns>
        <Select label="Severity" options={optionsOf(SEVERITIES.en)} {...bind("severity")} />
        <CampaignSelect label="Campaign (optional)" none="None" {...bind("campaign_id")} />
        <OptionalSelect
          label="Category"
          none="The campaign’s, or Other"
          options={optionsOf(CATEGORIES.en)}
          {...bind("category")}
        />
      </Columns>
      <Part title="Audience">
        <Columns>
          <MultiSelect
            label="Provinces"
            placeholder="All of Canada"
            options={optionsOf(PROVINCES.en)}
            {...bind("target_provinces")}
          />
          <TargetFields value={targets} onChange={setTargets} />
        </Columns>
      </Part>
    </ActionDialog>
  );
}
