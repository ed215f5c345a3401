import { useParams } from "react-router";
import { hasStatus } from "../../../../api/errors";
import { Disclosure } from "../../../../ui/Disclosure";
import { Stack } from "../../../../ui/Layout";
import { Page } from "../../../../ui/Page";
import { useCampaign } from "../../queries";
import { NextSteps } from "../advice/NextSteps";
import { useWords } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import { Progress } from "../parts/Problem";
import { CampaignCard } from "./CampaignCard";
import { Wording } from "./Wording";
import { WORDS } from "./words";

export function CampaignPage() {
  const words = useWords(WORDS);
  const query = useCampaign(useParams().id ?? "");
  const campaign = query.data;

  if (hasStatus(query.error, 404) || hasStatus(query.error, 400)) {
    return (
      <Page title={words.notFound} lead={words.notFoundLead}>
        <p>
          <PublicLink to="/scams" end>
            {words.all}
          </PublicLink>
        </p>
      </Page>
    );
  }
  return (
    <Page
      title={words.title}
      lead={
        <>
          {words.lead} <PublicLink to="/check">{words.check}</PublicLink>
        </>
      }
    >
      <Progress query={query} />
      {campaign && (
        <>
          <CampaignCard campaign={campaign} indicators={campaign.indicators}>
            {campaign.variants.length > 0 && (
              <Disclosure summary={words.wordings(campaign.variants.length)}>
                <Stack>
                  {campaign.variants.map((variant) => (
                    <Wording key={variant.id} number={variant.variant_number} variant={variant} />
                  ))}
                </Stack>
              </Disclosure>
            )}
          </CampaignCard>
          <NextSteps situation="scam" />
        </>
      )}
    </Page>
  );
}
