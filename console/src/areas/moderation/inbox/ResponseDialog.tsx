import { api, unwrap } from "../../../api/client";
import type { CopyrightForCreator, CopyrightResponseType } from "../../../api/schema";
import { useFields } from "../../../browser/useFields";
import { ActionDialog } from "../../../ui/ActionDialog";
import { labelOf, optionsOf } from "../../../ui/Select";
import { TextField } from "../../../ui/TextField";
import { toast } from "../../../ui/Toasts";
import { useChange } from "../queries";
import { MAX_REASON } from "../ReasonDialog";

export const CHOICES = optionsOf<CopyrightResponseType>({
  AGREE_REMOVE: "Agree and remove",
  DISPUTE: "Dispute",
  COUNTER_CLAIM: "Counter-claim",
});

function consequenceOf(type: CopyrightResponseType, link?: string | null): string {
  switch (type) {
    case "AGREE_REMOVE":
      return link
        ? `The link ${link} is deleted for good, and the request is closed. If its wallet is not in your account, a moderator decides instead.`
        : "Remove the content yourself first. Picket then checks its address, and tells a moderator if it is still there.";
    case "DISPUTE":
      return "You say that the content does not infringe: it is not a copy, or you may use the work. A moderator decides.";
    case "COUNTER_CLAIM":
      return "You say that the copyright is yours. A moderator decides. This is not a counter-notice under the DMCA.";
  }
}

interface Props {
  request: CopyrightForCreator;
  type: CopyrightResponseType;
  onClose: () => void;
}

export function ResponseDialog({ request: { id, link }, type, onClose }: Props) {
  const [texts, bind] = useFields({ response_message: "", action_taken: "" });
  const agrees = type === "AGREE_REMOVE";
  const respond = useChange(
    () =>
      unwrap(
        api.POST("/api/creator-copyright/{id}/respond", {
          params: { path: { id } },
          body: { ...texts, response_type: type },
        }),
      ),
    () => {
      toast("Response sent.");
      onClose();
    },
  );
  const deletes = agrees && Boolean(link);
  return (
    <ActionDialog
      title={labelOf(CHOICES, type)}
      verb={deletes ? "Delete the link" : "Send the response"}
      isDestructive={deletes}
      request={respond}
      onSubmit={() => respond.mutate()}
      onClose={onClose}
    >
      <p>{consequenceOf(type, link)}</p>
      <TextField
        label={agrees ? "Message (optional)" : "Your side, with any proof"}
        description="The complainant and the moderators read it."
        isProse
        rows={agrees ? 3 : 6}
        autoFocus={!deletes}
        isRequired={!agrees}
        maxLength={10_000}
        {...bind("response_message")}
      />
      <TextField
        label="Action taken (optional)"
        isProse
        maxLength={MAX_REASON}
        {...bind("action_taken")}
      />
    </ActionDialog>
  );
}
