export { AlertsPage } from "./alerts/AlertsPage";
export { CampaignPage } from "./campaigns/CampaignPage";
export { CampaignsPage } from "./campaigns/CampaignsPage";
export { IndicatorsPage } from "./indicators/IndicatorsPage";
export { ReviewPage } from "./review/ReviewPage";
export { SafelistPage } from "./safelist/SafelistPage";
