import type { ProfileView } from "../../../api/schema";
import { useFields } from "../../../browser/useFields";
import { Banner } from "../../../ui/Banner";
import { Columns } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { TextField } from "../../../ui/TextField";
import { listDetails } from "./MissingDetails";
import { ProfileForm } from "./ProfileForm";

export function DetailsPanel({ profile }: { profile: ProfileView }) {
  const [details, bind] = useFields({
    full_name: profile.full_name ?? "",
    company_name: profile.company_name ?? "",
    rights_holder: profile.rights_holder ?? "",
    contact_email: profile.contact_email ?? "",
    postal_address: profile.postal_address ?? "",
    phone: profile.phone ?? "",
    signature: profile.signature ?? "",
  });

  return (
    <Panel
      title="Your details"
      description="The law asks for these in every notice. A recipient may pass them to the uploader or publish them, so use a business address if you have one."
    >
      <ProfileForm verb="Save details" confirmation="Saved your details." change={details}>
        {profile.missing.length > 0 && (
          <Banner tone="warning">
            No notice can be sent without your {listDetails(profile.missing)}.
          </Banner>
        )}
        <Columns>
          <TextField label="Full name" autoComplete="name" {...bind("full_name")} />
          <TextField
            label="Company (optional)"
            autoComplete="organization"
            {...bind("company_name")}
          />
        </Columns>
        <Columns>
          <TextField
            label="Contact e-mail"
            type="email"
            autoComplete="email"
            description="Replies to your notices go here."
            {...bind("contact_email")}
          />
          <TextField
            label="Phone number"
            type="tel"
            autoComplete="tel"
            description="With its country code."
            {...bind("phone")}
          />
        </Columns>
        <TextField label="Postal address" rows={3} isProse {...bind("postal_address")} />
        <TextField
          label="Owner of the rights (optional)"
          description="Only if you act for somebody else."
          {...bind("rights_holder")}
        />
        <TextField
          label="Signature"
          description={`Type your name. It counts as your signature on each notice.${profile.authorization ? " Changing it switches automatic notices off." : ""}`}
          {...bind("signature")}
        />
      </ProfileForm>
    </Panel>
  );
}
