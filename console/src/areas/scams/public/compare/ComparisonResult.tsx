import { Columns2 } from "lucide-react";
import type { Comparison } from "../../../../api/schema";
import { Card } from "../../../../ui/Card";
import { Columns, Note, Part } from "../../../../ui/Layout";
import { Meter } from "../../../../ui/Meter";
import { Panel } from "../../../../ui/Panel";
import { Quotation } from "../../../../ui/Quotation";
import { defang } from "../../defang";
import { CampaignLink, CampaignRows } from "../campaign/CampaignRows";
import { useFormats, useWords } from "../language/context";
import { IndicatorList } from "../parts/IndicatorList";
import { Verdict } from "../parts/Verdict";
import { highlight } from "./highlight";
import { WORDS } from "./words";

export function ComparisonResult({ comparison }: { comparison: Comparison }) {
  const words = useWords(WORDS);
  const format = useFormats();
  const { similarity, shared_passages, shared_campaigns, shared_indicators } = comparison;
  return (
    <>
      <Verdict tone="neutral" icon={Columns2} title={words.similarity(format.share(similarity))}>
        <Meter share={similarity} />
        <p>{words.caveat}</p>
      </Verdict>
      {shared_campaigns.length > 0 && (
        <Panel title={words.campaigns}>
          <CampaignRows label={words.campaigns} campaigns={shared_campaigns} />
        </Panel>
      )}
      <Card
        title={words.passages}
        description={shared_passages.length > 0 ? words.highlighted : words.noPassages}
      >
        <Columns>
          <Side comparison={comparison} side="first" />
          <Side comparison={comparison} side="second" />
        </Columns>
      </Card>
      {shared_indicators.length > 0 && (
        <Card title={words.indicators}>
          <IndicatorList label={words.indicators} indicators={shared_indicators} />
        </Card>
      )}
    </>
  );
}

function Side({ comparison, side }: { comparison: Comparison; side: "first" | "second" }) {
  const words = useWords(WORDS);
  const { text, campaign } = comparison[side];
  const pieces = highlight(
    defang(text),
    comparison.shared_passages.map((passage) => defang(passage[side])),
  );
  return (
    <Part title={words[side]}>
      <Quotation>
        {pieces.map((piece, index) =>
          piece.isShared ? <mark key={index}>{piece.text}</mark> : piece.text,
        )}
      </Quotation>
      <Note>
        {campaign ? (
          <>
            {words.resembles}{" "}
            <CampaignLink id={campaign.id} en={campaign.name} fr={campaign.family_name_fr} />
          </>
        ) : (
          words.unmatched
        )}
      </Note>
    </Part>
  );
}
