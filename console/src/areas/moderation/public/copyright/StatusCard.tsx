import { api, unwrap } from "../../../../api/client";
import type { CopyrightForComplainant, CopyrightStatus } from "../../../../api/schema";
import { Button, ButtonLink } from "../../../../ui/Button";
import { Card } from "../../../../ui/Card";
import { ConfirmButton } from "../../../../ui/ConfirmButton";
import { Facts } from "../../../../ui/Facts";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { Quotation } from "../../../../ui/Quotation";
import { ActionError } from "../../../../ui/RequestError";
import { toast } from "../../../../ui/Toasts";
import { AppealButton } from "../../AppealButton";
import { Deadline } from "../../../../ui/Deadline";
import { LatestReason } from "../../copyright/LatestReason";
import { REQUEST_STATUSES } from "../../copyright/words";
import { MODERATION, useChange } from "../../queries";

const MEANINGS: Record<CopyrightStatus, string> = {
  PENDING_VALIDATION: "Your request is being screened.",
  MANUAL_REVIEW_REQUIRED: "A moderator will read your request, and decide whether it goes on.",
  APPROVED_PENDING_CREATOR:
    "The creator has your request. If they do not respond in time, a moderator decides.",
  ESCALATED_TO_ADMIN: "A moderator will weigh both sides and decide.",
  COUNTER_CLAIM_FILED: "The creator says that the copyright is theirs. A moderator will decide.",
  ESCALATED_LEGAL_REVIEW: "A person will review your request as a legal matter.",
  RESOLVED_CONTENT_REMOVED: "The creator agreed to remove the content.",
  UPHELD_BY_ADMIN: "A moderator decided in your favour.",
  REJECTED_BY_AI:
    "An AI model rejected your request, and no person has read it. You can appeal to one, or send a formal notice.",
  REJECTED_BY_ADMIN: "A moderator decided not to act on your request.",
  WITHDRAWN: "You withdrew this request. It cannot be opened again.",
};

interface Props {
  request: CopyrightForComplainant;
  /** Carry the pass. */
  headers: Record<string, string>;
}

/** Where the request stands, and what the complainant can do about it. */
export function StatusCard({ request, headers }: Props) {
  const { status, awaits_confirmation, may_appeal, may_withdraw, response_deadline, ai_reasoning } =
    request;
  const { label, tone } = REQUEST_STATUSES[status];
  const confirm = useChange(
    () => unwrap(api.POST("/api/creator-copyright/status/confirm", { headers })),
    () => toast("Request confirmed."),
  );
  const appeal = (message: string) =>
    unwrap(api.POST("/api/creator-copyright/status/appeal", { headers, body: { message } }));

  return (
    <Card
      title={awaits_confirmation ? "Confirm your request" : label}
      tone={awaits_confirmation || tone === "danger" ? "warning" : tone}
    >
      <p>
        {awaits_confirmation
          ? "Nothing happens until you confirm that you sent it."
          : MEANINGS[status]}
      </p>
      {status === "APPROVED_PENDING_CREATOR" && response_deadline && (
        <Facts facts={{ Deadline: <Deadline at={response_deadline} /> }} />
      )}
      {status === "REJECTED_BY_AI" && ai_reasoning && (
        <Part title="The model’s reason">
          <Quotation>{ai_reasoning}</Quotation>
        </Part>
      )}
      <LatestReason request={request} />
      <ActionError error={confirm.error} />
      {(may_appeal || may_withdraw) && (
        <Cluster>
          {awaits_confirmation && (
            <Button
              variant="primary"
              isPending={confirm.isPending}
              onPress={() => confirm.mutate()}
            >
              Confirm
            </Button>
          )}
          {may_appeal && <AppealButton send={appeal} />}
          {status === "REJECTED_BY_AI" && (
            <ButtonLink to="/copyright?formal=true" variant="plain">
              Send a formal notice
            </ButtonLink>
          )}
          {may_withdraw && (
            <ConfirmButton
              question={{
                title: "Withdraw this request?",
                verb: "Withdraw the request",
                consequence: "It is closed for good. If it had a link taken down, that is undone.",
                send: () => unwrap(api.POST("/api/creator-copyright/status/withdraw", { headers })),
                refreshes: MODERATION,
                done: "Request withdrawn.",
              }}
            >
              Withdraw
            </ConfirmButton>
          )}
        </Cluster>
      )}
      <Note>Keep this page’s address to yourself: anyone who has it can act in your name.</Note>
    </Card>
  );
}
