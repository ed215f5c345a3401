import type { CommunityReport, IndicatorRecord, LinkedCampaign } from "../../../../api/schema";
import { Badge } from "../../../../ui/Badge";
import { Card } from "../../../../ui/Card";
import { Cluster, Note } from "../../../../ui/Layout";
import { Panel } from "../../../../ui/Panel";
import { Row, Rows } from "../../../../ui/Rows";
import { spell } from "../../defang";
import { ScamText } from "../../ScamText";
import { RISK_TONES, RISKS } from "../../terms";
import { CampaignLink } from "../campaign/CampaignRows";
import { useFormats, useWords } from "../language/context";
import { ShareButton } from "../parts/ShareButton";
import { Tally } from "../parts/Tally";
import { Timeline } from "../parts/Timeline";
import { fragmentFor } from "./fragment";
import { groupReports } from "./groupReports";
import { WORDS } from "./words";

/** A record that is unconfirmed or contested gets no risk level, and is not offered for sharing. */
export function RecordCard({
  record,
  isEstablished,
}: {
  record: IndicatorRecord;
  isEstablished: boolean;
}) {
  const words = useWords(WORDS);
  const risks = useWords(RISKS);
  const format = useFormats();
  return (
    <Card title={words.record}>
      {isEstablished && (
        <Cluster>
          <Badge tone={RISK_TONES[record.risk_level]}>{risks[record.risk_level]}</Badge>
          {record.status === "inactive" && <Badge>{words.inactive}</Badge>}
        </Cluster>
      )}
      <Tally
        reports={record.total_reports}
        firstSeen={record.first_seen}
        lastSeen={record.last_seen}
      />
      {record.total_reports === 0 && <p>{words.listed}</p>}
      {record.regions.length > 0 && (
        <p>{words.regions(record.regions.map(format.region).join(", "))}</p>
      )}
      {record.confirmed && record.total_reports > 0 && (
        <Timeline days={record.timeline} trend={record.trend} />
      )}
      {isEstablished && (
        <ShareButton
          title={words.shareTitle}
          path="/tools/lookup"
          hash={fragmentFor(spell(record))}
        />
      )}
    </Card>
  );
}

export function LinkedCampaigns({
  campaigns,
  isEstablished,
}: {
  campaigns: LinkedCampaign[];
  isEstablished: boolean;
}) {
  const words = useWords(WORDS);
  const format = useFormats();
  const title = isEstablished ? words.campaigns : words.allegedCampaigns;
  if (campaigns.length === 0) return null;
  return (
    <Panel title={title}>
      <Rows label={title}>
        {campaigns.map(({ id, name, name_fr, role, report_count, date_range: { from, to } }) => {
          const dates = new Set([from, to].flatMap((time) => (time ? [format.date(time)] : [])));
          const facts = [
            isEstablished && words.roles[role],
            report_count > 0 && format.reports(report_count),
            [...dates].join(" – "),
          ];
          return (
            <Row key={id}>
              <CampaignLink id={id} en={name} fr={name_fr} />
              <Note>{facts.filter(Boolean).join(" · ")}</Note>
            </Row>
          );
        })}
      </Rows>
    </Panel>
  );
}

export function CommunityReports({ reports }: { reports: CommunityReport[] }) {
  const words = useWords(WORDS);
  const format = useFormats();
  if (reports.length === 0) return null;
  const describe = ({ date, region }: CommunityReport) =>
    format.date(date) + (region ? ` (${format.region(region)})` : "");
  return (
    <Panel title={words.community} description={words.communityNote}>
      <Rows label={words.community}>
        {groupReports(reports).map(({ excerpt, latest, count }) => (
          <Row key={excerpt}>
            <Note>
              {count > 1
                ? words.latestOf(format.reports(count), describe(latest))
                : describe(latest)}
            </Note>
            {excerpt && <ScamText>{excerpt}</ScamText>}
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}
