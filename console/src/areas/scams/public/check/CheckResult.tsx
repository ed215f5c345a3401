import { CircleHelp, OctagonAlert } from "lucide-react";
import type { Fingerprint } from "../../../../api/schema";
import { Card } from "../../../../ui/Card";
import { Disclosure } from "../../../../ui/Disclosure";
import { Note } from "../../../../ui/Layout";
import { Panel } from "../../../../ui/Panel";
import { NextSteps } from "../advice/NextSteps";
import { CampaignCard } from "../campaign/CampaignCard";
import { CampaignRows } from "../campaign/CampaignRows";
import { Wording } from "../campaign/Wording";
import { WORDS as CAMPAIGN_WORDS } from "../campaign/words";
import { useWords } from "../language/context";
import { IndicatorList } from "../parts/IndicatorList";
import { Verdict } from "../parts/Verdict";
import { WORDS } from "./words";

export function CheckResult({ answer }: { answer: Fingerprint }) {
  const words = useWords(WORDS);
  const { closest } = useWords(CAMPAIGN_WORDS);
  const { campaign, variant, indicators, similar_campaigns: similar } = answer;
  const basis = answer.matched_by ?? "wording";
  const official = answer.official_contacts_only && <p>{words.official}</p>;

  return (
    <>
      {campaign ? (
        <>
          <Verdict tone="danger" icon={OctagonAlert} title={words.matched[basis]}>
            <p>
              <strong>{words.stop}</strong>
            </p>
            <p>{words.why[basis]}</p>
            {official}
            {answer.recorded && <Note>{words.counted}</Note>}
          </Verdict>
          <CampaignCard
            campaign={campaign}
            indicators={answer.related_indicators}
            variantNumber={variant?.number}
          >
            {variant && (
              <Disclosure summary={closest}>
                <Wording number={variant.number} variant={variant} />
              </Disclosure>
            )}
          </CampaignCard>
        </>
      ) : (
        <Verdict tone="warning" icon={CircleHelp} title={words.unmatched}>
          <p>{words.notSafe}</p>
          {official}
          {answer.recorded && <Note>{words.queued}</Note>}
        </Verdict>
      )}
      <NextSteps situation={campaign ? "scam" : "unknown"} />
      {indicators.length > 0 && (
        <Card title={words.found} description={words.foundNote}>
          <IndicatorList label={words.found} indicators={indicators} />
        </Card>
      )}
      {!campaign && similar.length > 0 && (
        <Panel title={words.similar} description={words.similarNote}>
          <CampaignRows label={words.similar} campaigns={similar} isQuiet />
        </Panel>
      )}
    </>
  );
}
