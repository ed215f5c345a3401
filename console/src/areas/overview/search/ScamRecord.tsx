import { Link } from "react-router";
import type { Lookup } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { Age } from "../../../ui/Age";
import { Badge, type Tone } from "../../../ui/Badge";
import { Card } from "../../../ui/Card";
import { Facts } from "../../../ui/Facts";
import { Cluster, Note } from "../../../ui/Layout";
import { leadOf } from "../../phishing/lead";
import { OpenCaseButton } from "../../phishing/OpenCaseButton";
import { spell } from "../../scams/defang";
import { fragmentFor } from "../../scams/public/lookup/fragment";
import { LinkedCampaigns } from "../../scams/public/lookup/record";
import { standingOf, type Standing } from "../../scams/public/lookup/standing";
import { IndicatorText } from "../../scams/ScamText";
import { INDICATOR_TYPES, RISK_TONES, RISKS } from "../../scams/terms";

const STANDINGS: Record<Standing, { label: string; tone: Tone; meaning: string }> = {
  confirmed: {
    label: "Seen in scams",
    tone: "danger",
    meaning: "An admin, or three people, stand behind this record.",
  },
  unconfirmed: {
    label: "Not confirmed",
    tone: "neutral",
    meaning: "Too few people have reported it to draw a conclusion.",
  },
  contested: {
    label: "Contested",
    tone: "warning",
    meaning: "Somebody says that the record is wrong. It is unproven until an admin decides.",
  },
  official: {
    label: "Safelisted",
    tone: "neutral",
    meaning: "It belongs to a known organisation, though a sender can fake it.",
  },
  shared: {
    label: "Shared service",
    tone: "neutral",
    meaning:
      "Anybody can use it, so it has no record of its own. Search for the whole link or address.",
  },
  unknown: { label: "No record", tone: "neutral", meaning: "That does not mean that it is safe." },
};

/** The public record in brief, and its campaigns. */
export function ScamRecord({ lookup }: { lookup: Lookup }) {
  const { query, indicator: record, campaigns } = lookup;
  const standing = standingOf(lookup);
  const { label, tone, meaning } = STANDINGS[standing];
  const isEstablished = standing === "confirmed";
  const lead = record && query.type !== "email" && leadOf(record, query.value);
  return (
    <>
      <Card
        title="Scam record"
        actions={
          <Link to={`/tools/lookup${fragmentFor(spell(query))}`}>
            {record || lookup.safelisted ? "See the public record" : "Report it"}
          </Link>
        }
      >
        <p>
          <Badge tone={tone}>{label}</Badge> {meaning}
        </p>
        <Facts
          facts={{
            [INDICATOR_TYPES.en[query.type]]: (
              <code>
                <IndicatorText of={query} />
              </code>
            ),
            "Record of":
              record && record.value !== query.value ? (
                <code>
                  <IndicatorText of={record} />
                </code>
              ) : null,
            Risk:
              record && isEstablished ? (
                <Badge tone={RISK_TONES[record.risk_level]}>{RISKS.en[record.risk_level]}</Badge>
              ) : null,
            Reports: record && formatCount(record.total_reports),
            "Last seen": record?.last_seen && <Age of={record.last_seen} />,
          }}
        />
        {lead && (
          <Cluster>
            <OpenCaseButton variant="primary" lead={lead} />
            <Note>
              Picket saves the site as evidence, and drafts a phishing report for you to approve.
            </Note>
          </Cluster>
        )}
      </Card>
      <LinkedCampaigns campaigns={campaigns} isEstablished={isEstablished} />
    </>
  );
}
