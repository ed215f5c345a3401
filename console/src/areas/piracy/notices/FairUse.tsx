import { Attestation } from "../../../ui/Checkbox";
import { Note } from "../../../ui/Layout";

export function FairUse() {
  return (
    <div>
      <Attestation>
        <strong>I have considered fair use, and believe that this is not one.</strong>
      </Attestation>
      <Note>
        Fair use allows things like a review, a short quotation or a parody. A notice is a sworn
        statement in your name, and one that you know to be false can cost you damages.
      </Note>
    </div>
  );
}
