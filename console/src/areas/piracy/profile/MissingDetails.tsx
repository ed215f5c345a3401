import { plainWords } from "../../../api/plainWords";
import { Banner } from "../../../ui/Banner";
import { ButtonLink } from "../../../ui/Button";
import { useProfile } from "./queries";

const NAMES: Record<string, string> = { contact_email: "contact e-mail", phone: "phone number" };

/** "full name, phone number and signature". */
export function listDetails(fields: string[]): string {
  return new Intl.ListFormat("en-GB").format(
    fields.map((field) => NAMES[field] ?? plainWords(field)),
  );
}

/** Nothing once the profile has all that a notice needs. */
export function MissingDetails() {
  const missing = useProfile().data?.missing ?? [];
  if (missing.length === 0) return null;
  return (
    <Banner
      tone="warning"
      title="A notice must say who sends it"
      action={
        <ButtonLink variant="plain" to="/piracy/settings">
          Add your details
        </ButtonLink>
      }
    >
      Picket cannot write one without your {listDetails(missing)}.
    </Banner>
  );
}
