import type { Language, ScamCampaign } from "../../api/schema";
import { Badge } from "../../ui/Badge";
import { STATUSES } from "./terms";

const TONES = {
  active: "danger",
  declining: "warning",
  dormant: "neutral",
  unreported: "neutral",
} as const;

/** The API calls a campaign without reports dormant, which would suggest that it has stopped. */
export function StatusBadge({
  campaign,
  language = "en",
}: {
  campaign: ScamCampaign;
  language?: Language;
}) {
  const status = campaign.report_count === 0 ? "unreported" : campaign.status;
  return <Badge tone={TONES[status]}>{STATUSES[language][status]}</Badge>;
}
