import type { ReactNode } from "react";
import { Link } from "react-router";
import type { CopyrightEvent, CopyrightFacts } from "../../../api/schema";
import { Card } from "../../../ui/Card";
import { Copyable } from "../../../ui/Copyable";
import { Facts } from "../../../ui/Facts";
import { Part } from "../../../ui/Layout";
import { Quotation } from "../../../ui/Quotation";
import { Timeline, type Moment } from "../../../ui/Timeline";
import { describeStep, RESPONSES } from "./words";

interface Props {
  request: CopyrightFacts;
}

/** What the complainant says. The addresses that they gave are never links. */
export function ClaimCard({ request, linkPath }: Props & { linkPath?: string }) {
  const { copyright_work_url: original, copyright_proof_urls: proofs, link } = request;
  const proof: ReactNode[] = proofs.map((url, index) => <Copyable key={index} text={url} />);
  return (
    <Card title="The claim">
      <Quotation>{request.explanation}</Quotation>
      <Facts
        facts={{
          From: <bdi>{request.complainant_name}</bdi>,
          "Alleged copy": <Copyable text={request.infringing_content_url} />,
          Link: link && <Link to={linkPath ?? `/links/${link}`}>{link}</Link>,
          Original: original ? <Copyable text={original} /> : "No address given",
          "Other proof": proof.length > 0 ? proof : null,
        }}
      />
      {request.copyright_work_description && (
        <Part title="About the original">
          <Quotation>{request.copyright_work_description}</Quotation>
        </Part>
      )}
    </Card>
  );
}

export function ResponseCard({
  request,
  title = "The creator’s response",
}: Props & { title?: string }) {
  const {
    creator_response_type: type,
    creator_response_message: message,
    creator_action_taken: action,
  } = request;
  if (!type) return null;
  return (
    <Card title={title}>
      <Part title={RESPONSES[type]}>{message && <Quotation>{message}</Quotation>}</Part>
      {action && (
        <Part title="Action taken">
          <Quotation>{action}</Quotation>
        </Part>
      )}
    </Card>
  );
}

function momentOf(event: CopyrightEvent): Moment {
  const { at, message, admin_notes, reviewed_by } = event;
  const detail = [message, admin_notes && `Private note: ${admin_notes}`]
    .filter(Boolean)
    .join("\n");
  return { at, title: describeStep(event), detail, by: reviewed_by };
}

export function TimelineCard({ request }: Props) {
  return (
    <Card title="Timeline">
      <Timeline moments={request.history.map(momentOf).reverse()} />
    </Card>
  );
}
