import type { ProfileView } from "../../../api/schema";
import { formatDate } from "../../../format/time";
import { Attestation } from "../../../ui/Checkbox";
import { Note } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { ProfileForm } from "./ProfileForm";

export function AutomaticPanel({ profile }: { profile: ProfileView }) {
  const signed = profile.enforcement_prefs.auto_enforce ? profile.authorization : null;
  const change = {
    authorize_automatic_notices: !signed,
    enforcement_prefs: { auto_enforce: !signed },
  };

  return (
    <Panel
      title="Automatic notices"
      count={signed ? "On" : "Off"}
      description="Picket can send an e-mail notice without asking you when the match is at least 85% sure, the copy is serious and still online, and nobody has contested the case."
    >
      <ProfileForm
        verb={signed ? "Switch off and withdraw" : "Agree and switch on"}
        confirmation={signed ? "Automatic notices are off." : "Automatic notices are on."}
        change={change}
      >
        {signed ? (
          <>
            <p>{signed.text}</p>
            <Note>
              Signed as {signed.signature} on {formatDate(signed.accepted_at)}.
            </Note>
          </>
        ) : (
          <>
            <Attestation>{profile.authorization_text}</Attestation>
            <Note>
              In short: each notice is a sworn statement of yours, and a false one can cost you
              damages.
            </Note>
          </>
        )}
      </ProfileForm>
    </Panel>
  );
}
