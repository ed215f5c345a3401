import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import type {
  CopyrightForCreator,
  CopyrightResponseType,
  CopyrightStatus,
} from "../../../api/schema";
import { Button } from "../../../ui/Button";
import { Card } from "../../../ui/Card";
import { Facts } from "../../../ui/Facts";
import { Cluster } from "../../../ui/Layout";
import { AppealButton } from "../AppealButton";
import { Deadline } from "../../../ui/Deadline";
import { LatestReason } from "../copyright/LatestReason";
import { CHOICES, ResponseDialog } from "./ResponseDialog";

const WAITING = "A moderator will decide. You will be told the outcome.";
const REJECTED = "The request was rejected. There is nothing for you to do.";

const MEANINGS: Record<CopyrightStatus, string> = {
  PENDING_VALIDATION: WAITING,
  MANUAL_REVIEW_REQUIRED: WAITING,
  APPROVED_PENDING_CREATOR:
    "Nobody has decided who is right. Read the claim, then respond once. If you do not, a moderator decides without your side.",
  ESCALATED_TO_ADMIN: WAITING,
  COUNTER_CLAIM_FILED: WAITING,
  ESCALATED_LEGAL_REVIEW: "It is being reviewed as a legal matter. You will be told the outcome.",
  RESOLVED_CONTENT_REMOVED: "You agreed to remove the content, which closed the request.",
  UPHELD_BY_ADMIN: "A moderator decided for the complainant.",
  REJECTED_BY_AI: REJECTED,
  REJECTED_BY_ADMIN: REJECTED,
  WITHDRAWN: "The complainant withdrew the request. There is nothing for you to do.",
};

/** Where the request stands, and what the creator can do about it. */
export function NextStepCard({ request }: { request: CopyrightForCreator }) {
  const { id, status, may_respond, may_appeal, response_deadline } = request;
  const [response, setResponse] = useState<CopyrightResponseType>();
  const isOnTime = status === "APPROVED_PENDING_CREATOR";
  const appeal = (message: string) =>
    unwrap(
      api.POST("/api/creator-copyright/{id}/appeal", {
        params: { path: { id } },
        body: { message },
      }),
    );

  return (
    <Card
      title={may_respond ? "Respond to this request" : "Where it stands"}
      tone={may_respond || may_appeal ? "warning" : "neutral"}
    >
      <p>
        {MEANINGS[status]}
        {may_respond && !isOnTime && " Until then, you can still respond."}
      </p>
      {isOnTime && response_deadline && (
        <Facts facts={{ "Respond by": <Deadline at={response_deadline} /> }} />
      )}
      <LatestReason request={request} />
      {(may_respond || may_appeal) && (
        <Cluster>
          {may_respond &&
            CHOICES.map((choice) => (
              <Button key={choice.id} onPress={() => setResponse(choice.id)}>
                {choice.label}
              </Button>
            ))}
          {may_appeal && <AppealButton send={appeal} />}
        </Cluster>
      )}
      {response && (
        <ResponseDialog request={request} type={response} onClose={() => setResponse(undefined)} />
      )}
    </Card>
  );
}
