import type { InfringementDetail } from "../../../api/schema";
import { DialogButton } from "../../../ui/DialogButton";
import { useProfile } from "../profile/queries";
import { Composer } from "./Composer";

/** Opens the case's draft, or a new notice. It is disabled while the profile lacks what one needs. */
export function ComposeButton({
  detail,
  isDraft,
}: {
  detail: InfringementDetail;
  isDraft?: boolean;
}) {
  const missing = useProfile().data?.missing ?? [];
  return (
    <DialogButton
      variant={isDraft ? "primary" : "plain"}
      isDisabled={missing.length > 0}
      dialog={(close) => <Composer detail={detail} onClose={close} />}
    >
      {isDraft ? "Review the notice" : "Write another notice"}
    </DialogButton>
  );
}
