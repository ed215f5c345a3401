import type { ReactNode } from "react";
import type { ScamCampaign, ScamIndicator } from "../../../../api/schema";
import { Badge } from "../../../../ui/Badge";
import { Card } from "../../../../ui/Card";
import { Disclosure } from "../../../../ui/Disclosure";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { StatusBadge } from "../../StatusBadge";
import { CATEGORIES, PAYMENT_METHODS } from "../../terms";
import { useFormats, useLanguage, useWords } from "../language/context";
import { Translated } from "../language/Translated";
import { IndicatorList } from "../parts/IndicatorList";
import { ShareButton } from "../parts/ShareButton";
import { Cost } from "./Cost";
import { History } from "./History";
import { WORDS } from "./words";

interface Props {
  campaign: ScamCampaign;
  indicators: ScamIndicator[];
  /** The variant that a message matched. */
  variantNumber?: number;
  /** Its wordings. */
  children?: ReactNode;
}

export function CampaignCard({ campaign, indicators, variantNumber, children }: Props) {
  const language = useLanguage();
  const words = useWords(WORDS);
  const format = useFormats();
  const name = (language === "fr" ? campaign.family_name_fr : null) ?? campaign.name;
  const description = campaign.description ?? campaign.description_fr;
  const methods = campaign.payment_methods.map((method) => PAYMENT_METHODS[language][method]);

  return (
    <Card title={name}>
      <Cluster>
        <StatusBadge campaign={campaign} language={language} />
        <Badge>{CATEGORIES[language][campaign.category]}</Badge>
        {variantNumber !== undefined && <Badge>{words.variant(variantNumber)}</Badge>}
      </Cluster>
      {(description != null || methods.length > 0) && (
        <Part title={words.spot}>
          {description && (
            <p>
              <Translated en={description} fr={campaign.description_fr} />
            </p>
          )}
          {methods.length > 0 && <p>{words.payment(format.anyOf(methods))}</p>}
        </Part>
      )}
      {children}
      {indicators.length > 0 && (
        <Disclosure summary={words.known(indicators.length)}>
          <Note>{words.knownNote}</Note>
          <IndicatorList label={words.known(indicators.length)} indicators={indicators} />
        </Disclosure>
      )}
      {campaign.report_count > 0 && <History campaign={campaign} />}
      <Cost cost={campaign.cost} />
      <ShareButton title={`${words.title} · ${name}`} path={`/scams/${campaign.id}`} />
    </Card>
  );
}
