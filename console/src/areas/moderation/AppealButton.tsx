import { DialogButton } from "../../ui/DialogButton";
import { ReasonDialog } from "./ReasonDialog";

export function AppealButton({ send }: { send: (message: string) => Promise<unknown> }) {
  return (
    <DialogButton
      variant="primary"
      dialog={(close) => (
        <ReasonDialog
          title="Appeal this outcome"
          verb="Send the appeal"
          consequence="A moderator looks at it again, and nothing changes until then. You can appeal it once."
          label="Why it is wrong"
          readers="Only the moderators read it."
          send={send}
          done="Appeal sent."
          onClose={close}
        />
      )}
    >
      Appeal
    </DialogButton>
  );
}
