import { CircleHelp, Info, OctagonAlert, Scale } from "lucide-react";
import type { Lookup } from "../../../../api/schema";
import { Card } from "../../../../ui/Card";
import { Note } from "../../../../ui/Layout";
import { IndicatorText } from "../../ScamText";
import { INDICATOR_TYPES } from "../../terms";
import { NextSteps } from "../advice/NextSteps";
import { useWords } from "../language/context";
import { IndicatorList } from "../parts/IndicatorList";
import { Verdict } from "../parts/Verdict";
import { Contribute } from "./Contribute";
import { CommunityReports, LinkedCampaigns, RecordCard } from "./record";
import { standingOf } from "./standing";
import { WORDS } from "./words";

const LOOKS = {
  confirmed: { tone: "danger", icon: OctagonAlert },
  unconfirmed: { tone: "neutral", icon: CircleHelp },
  contested: { tone: "warning", icon: Scale },
  official: { tone: "neutral", icon: Info },
  shared: { tone: "neutral", icon: Info },
  unknown: { tone: "warning", icon: CircleHelp },
} as const;

export function LookupResult({ query, lookup }: { query: string; lookup: Lookup }) {
  const words = useWords(WORDS);
  const types = useWords(INDICATOR_TYPES);
  const { indicator: record, query: read } = lookup;
  const standing = standingOf(lookup);
  const isEstablished = standing === "confirmed";
  const related = lookup.related_indicators.map((other) => ({
    ...other,
    note: words.relationships[other.relationship],
  }));

  return (
    <>
      <Verdict {...LOOKS[standing]} title={words.standings[standing].title}>
        <p>
          {words.readAs}{" "}
          <strong>
            <IndicatorText of={read} />
          </strong>{" "}
          · {types[read.type]}
        </p>
        {record && record.value !== read.value && (
          <p>
            {words.ofHost} <IndicatorText of={record} />
          </p>
        )}
        <p>{words.standings[standing].text}</p>
        {(read.type === "phone" || read.type === "email") && <Note>{words.faked}</Note>}
      </Verdict>
      {record && <RecordCard record={record} isEstablished={isEstablished} />}
      <LinkedCampaigns campaigns={lookup.campaigns} isEstablished={isEstablished} />
      {record?.confirmed && related.length > 0 && (
        <Card title={words.related}>
          <IndicatorList label={words.related} indicators={related} />
        </Card>
      )}
      <CommunityReports reports={lookup.community_reports} />
      {!lookup.safelisted && <Contribute query={query} hasRecord={lookup.found} />}
      <NextSteps situation={isEstablished ? "scam" : "unknown"} />
    </>
  );
}
