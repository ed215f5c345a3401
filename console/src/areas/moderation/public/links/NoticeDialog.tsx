import { api, unwrap } from "../../../../api/client";
import { useFields } from "../../../../browser/useFields";
import { Attestation } from "../../../../ui/Checkbox";
import { ReasonDialog } from "../../ReasonDialog";
import { SenderFields } from "../SenderFields";

export function NoticeDialog({ slug, onClose }: { slug: string; onClose: () => void }) {
  const [sender, bind] = useFields({ name: "", email: "" });
  const send = (reason: string) =>
    unwrap(
      api.POST("/api/links/{slug}/notices", {
        params: { path: { slug } },
        body: { ...sender, reason, good_faith_statement: true },
      }),
    );
  return (
    <ReasonDialog
      title="Send a legal notice"
      verb="Send the notice"
      consequence="One notice puts this link before a moderator. You are mailed a receipt, and later the decision."
      label="Why the content is unlawful"
      readers="The creator is shown neither this nor who you are."
      send={send}
      done="Notice sent. A receipt is on its way to you."
      onClose={onClose}
    >
      <SenderFields name={bind("name")} email={bind("email")} />
      <Attestation>I believe in good faith that this notice is accurate and complete.</Attestation>
    </ReasonDialog>
  );
}
