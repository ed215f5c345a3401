import type { RouteObject } from "react-router";
import { pagesOf } from "../../../frame/area";

const page = pagesOf(() => import("./pages"));

/** The server's mails, pushes and feed link to these paths. */
export const publicScamRoutes: RouteObject = {
  lazy: page("ScamFrame"),
  children: [
    { path: "/check", lazy: page("CheckPage") },
    { path: "/scams", lazy: page("CampaignsPage") },
    { path: "/scams/:id", lazy: page("CampaignPage") },
    { path: "/tools/lookup", lazy: page("LookupPage") },
    { path: "/tools/compare", lazy: page("ComparePage") },
    { path: "/alerts", lazy: page("AlertsPage") },
    { path: "/alerts/manage", lazy: page("ManagePage") },
  ],
};
