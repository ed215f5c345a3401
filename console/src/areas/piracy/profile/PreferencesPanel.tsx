import type { ProfileView } from "../../../api/schema";
import { useFields } from "../../../browser/useFields";
import { formatCount } from "../../../format/counts";
import { Note } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { Switch } from "../../../ui/Switch";
import { TextField } from "../../../ui/TextField";
import { useBilling } from "../billing/queries";
import { ToneChoice } from "../notices/ToneChoice";
import { ProfileForm } from "./ProfileForm";
import { DEFAULT_CURRENCY } from "./queries";

export function PreferencesPanel({ profile }: { profile: ProfileView }) {
  const plan = useBilling().data?.plan;
  const saved = profile.enforcement_prefs;
  const [{ currency, cap, ...prefs }, bind] = useFields({
    currency: profile.currency ?? DEFAULT_CURRENCY,
    cap: String(saved.max_daily_actions),
    default_tone: saved.default_tone,
    allow_payment_escalation: saved.allow_payment_escalation,
  });
  const change = { currency, enforcement_prefs: { ...prefs, max_daily_actions: Number(cap) } };

  return (
    <Panel title="Preferences">
      <ProfileForm verb="Save preferences" confirmation="Saved your preferences." change={change}>
        <ToneChoice label="Usual tone" {...bind("default_tone")} />
        <TextField
          label="Most automatic notices in a day"
          inputMode="numeric"
          isRequired
          validate={(typed) =>
            (/^\d+$/.test(typed) && Number(typed) <= 1000) || "Enter a number from 0 to 1000."
          }
          description={plan && `Your plan allows up to ${formatCount(plan.notices_per_day)}.`}
          {...bind("cap")}
        />
        <TextField
          label="Currency of your prices"
          maxLength={3}
          description="Three letters, such as USD or EUR. Prices are not converted."
          {...bind("currency")}
        />
        <div>
          <Switch
            isSelected={prefs.allow_payment_escalation}
            onChange={bind("allow_payment_escalation").onChange}
          >
            Complain to payment processors
          </Switch>
          <Note>
            A late step, for sites that sell your work.
            {plan?.payment_complaints === false && " Your plan does not include it."}
          </Note>
        </div>
      </ProfileForm>
    </Panel>
  );
}
