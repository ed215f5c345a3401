import type { ScamCampaign } from "../../../../api/schema";
import { Cluster, Note } from "../../../../ui/Layout";
import { Row, Rows } from "../../../../ui/Rows";
import { StatusBadge } from "../../StatusBadge";
import { useFormats, useLanguage } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import { Translated } from "../language/Translated";

interface Props {
  label: string;
  campaigns: ScamCampaign[];
  /** Leaves out the status and the reports, which would lend weight to a loose resemblance. */
  isQuiet?: boolean;
}

export function CampaignRows({ label, campaigns, isQuiet }: Props) {
  const language = useLanguage();
  const format = useFormats();
  return (
    <Rows label={label}>
      {campaigns.map((campaign) => (
        <Row key={campaign.id}>
          <Cluster>
            <CampaignLink id={campaign.id} en={campaign.name} fr={campaign.family_name_fr} />
            {!isQuiet && <StatusBadge campaign={campaign} language={language} />}
            {!isQuiet && campaign.report_count > 0 && (
              <Note>{format.reports(campaign.report_count)}</Note>
            )}
          </Cluster>
          {campaign.description && (
            <Note>
              <Translated en={campaign.description} fr={campaign.description_fr} />
            </Note>
          )}
        </Row>
      ))}
    </Rows>
  );
}

export function CampaignLink({ id, ...name }: { id: string; en: string; fr?: string | null }) {
  return (
    <PublicLink to={`/scams/${id}`}>
      <Translated {...name} />
    </PublicLink>
  );
}
