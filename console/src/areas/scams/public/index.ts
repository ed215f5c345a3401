import type { RouteObject } from "react-router";
import { AlertsPage } from "./alerts/AlertsPage";
import { CampaignPage } from "./campaign/CampaignPage";
import { CampaignsPage } from "./campaign/CampaignsPage";
import { CheckPage } from "./check/CheckPage";
import { ComparePage } from "./compare/ComparePage";
import { PublicFrame } from "./frame/PublicFrame";
import { LookupPage } from "./lookup/LookupPage";
import { ManagePage } from "./subscription/ManagePage";

/** The server's mails, pushes and feed link to these paths. */
export const publicScamRoutes: RouteObject = {
  Component: PublicFrame,
  children: [
    { path: "/check", Component: CheckPage },
    { path: "/scams", Component: CampaignsPage },
    { path: "/scams/:id", Component: CampaignPage },
    { path: "/tools/lookup", Component: LookupPage },
    { path: "/tools/compare", Component: ComparePage },
    { path: "/alerts", Component: AlertsPage },
    { path: "/alerts/manage", Component: ManagePage },
  ],
};
