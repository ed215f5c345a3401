import type { CopyrightForAdmin, Liveness } from "../../../../api/schema";
import { Age } from "../../../../ui/Age";
import { Badge, type Tone } from "../../../../ui/Badge";
import { Card } from "../../../../ui/Card";
import { Copyable } from "../../../../ui/Copyable";
import { Facts } from "../../../../ui/Facts";
import { Note } from "../../../../ui/Layout";
import { ClaimCard, ResponseCard, TimelineCard } from "../../copyright/cards";
import { Deadline } from "../../../../ui/Deadline";
import { describeStep } from "../../copyright/words";
import { queuePath } from "./entries";
import { ScreeningCard } from "./ScreeningCard";

interface Props {
  request: CopyrightForAdmin;
}

const RECHECKS: Record<Liveness, { label: string; tone: Tone }> = {
  gone: { label: "Gone", tone: "good" },
  live: { label: "Still there", tone: "danger" },
  unknown: { label: "Could not tell", tone: "warning" },
};

export function RequestSummary({ request }: Props) {
  const { status, response_deadline, removal_check: check } = request;
  const latest = request.history.at(-1);
  return (
    <Facts
      facts={{
        Against: (
          <>
            <bdi>{request.infringing_creator_username}</bdi>
            {!request.infringing_creator_id && (
              <Note>No account is known to own this content, so its creator cannot be asked.</Note>
            )}
          </>
        ),
        "Last step": latest && (
          <>
            {describeStep(latest)}, <Age of={latest.at} />
            {request.awaits_confirmation && <Note>The complainant has not confirmed it yet.</Note>}
          </>
        ),
        Deadline:
          status === "APPROVED_PENDING_CREATOR" && response_deadline ? (
            <Deadline at={response_deadline} />
          ) : null,
        "Address recheck": check && (
          <>
            <Badge tone={RECHECKS[check.state].tone}>{RECHECKS[check.state].label}</Badge>{" "}
            <Age of={check.at} />
            <Note>{check.reason}</Note>
          </>
        ),
      }}
    />
  );
}

export function RequestEvidence({ request }: Props) {
  const { link, complainant_email, complainant_address, complainant_phone, signature } = request;
  return (
    <>
      <ClaimCard
        request={request}
        linkPath={link ? queuePath({ kind: "link", id: link }) : undefined}
      />
      <ResponseCard request={request} />
      <ScreeningCard request={request} />
      <Card title="The complainant" description="The creator is not shown this.">
        <Facts
          facts={{
            "E-mail": <Copyable text={complainant_email} />,
            Address: complainant_address && <bdi>{complainant_address}</bdi>,
            Phone: complainant_phone && <bdi>{complainant_phone}</bdi>,
            Stated: request.accuracy_statement
              ? "Good faith, and authority under penalty of perjury"
              : "Good faith",
            Signature: signature && <bdi>{signature}</bdi>,
          }}
        />
      </Card>
      <TimelineCard request={request} />
    </>
  );
}
