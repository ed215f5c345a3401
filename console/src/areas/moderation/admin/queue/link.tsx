import { Link } from "react-router";
import type { LinkUnderReview } from "../../../../api/schema";
import { countOf, formatCount } from "../../../../format/counts";
import { Age } from "../../../../ui/Age";
import { Card } from "../../../../ui/Card";
import { Facts } from "../../../../ui/Facts";
import { Note, Part } from "../../../../ui/Layout";
import { Quotation } from "../../../../ui/Quotation";
import { LinkHistory } from "../../links/LinkHistory";
import { ListingFacts } from "../../links/ListingFacts";
import { LINK_STATUSES, SOURCES } from "../../links/words";
import { useLog } from "../useLog";
import { queuePath } from "./entries";
import { ReportsPanel } from "./ReportsPanel";

interface Props {
  review: LinkUnderReview;
}

export function LinkSummary({ review }: Props) {
  const { weighted_score, report_count, buyer_count, unweighed_count, notice_count } = review;
  const restriction = review.link.standing?.restriction;
  return (
    <Facts
      facts={{
        Score: (
          <>
            <strong>{weighted_score}</strong> from {countOf(report_count, "waiting report")}
            {buyer_count > 0 &&
              `, ${formatCount(buyer_count)} by ${buyer_count === 1 ? "a buyer" : "buyers"}`}
            {unweighed_count > 0 && (
              <Note>
                {countOf(unweighed_count, "report")} will count once the chain has answered.
              </Note>
            )}
          </>
        ),
        "Legal notices": notice_count > 0 ? `${formatCount(notice_count)} waiting` : null,
        Restriction: restriction && (
          <>
            {LINK_STATUSES[restriction.status].label} {SOURCES[restriction.source]},{" "}
            <Age of={restriction.at} />
            {restriction.source !== "reports" && (
              <Note>
                <bdi>{restriction.reason}</bdi>
              </Note>
            )}
            {restriction.request_id && (
              <Link to={queuePath({ kind: "request", id: restriction.request_id })}>
                Open the request
              </Link>
            )}
          </>
        ),
      }}
    />
  );
}

export function LinkEvidence({ review }: Props) {
  const log = useLog(review.slug);
  // The log is newest first, so the notices that wait are its first ones.
  const notices =
    log.data?.filter(({ action }) => action === "noticed").slice(0, review.notice_count) ?? [];
  return (
    <>
      {notices.length > 0 && (
        <Card title="Legal notices">
          {notices.map(({ sequence, actor, reason, at }) => (
            <Part key={sequence} title={<bdi>{actor}</bdi>}>
              <Quotation>{reason}</Quotation>
              <Note>
                <Age of={at} /> · The address has not been verified.
              </Note>
            </Part>
          ))}
        </Card>
      )}
      <ReportsPanel link={review.link} />
      <Card title="The link now">
        <ListingFacts listing={review.link} />
      </Card>
      <LinkHistory events={log} />
    </>
  );
}
