export { AlertsPage } from "./alerts/AlertsPage";
export { CampaignPage } from "./campaign/CampaignPage";
export { CampaignsPage } from "./campaign/CampaignsPage";
export { CheckPage } from "./check/CheckPage";
export { ComparePage } from "./compare/ComparePage";
export { ScamFrame } from "./frame/ScamFrame";
export { LookupPage } from "./lookup/LookupPage";
export { ManagePage } from "./subscription/ManagePage";
