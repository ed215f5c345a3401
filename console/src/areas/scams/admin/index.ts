import {
  Fingerprint,
  Globe,
  Inbox,
  ListChecks,
  Megaphone,
  MessageSquareWarning,
} from "lucide-react";
import { pagesOf, type Area } from "../../../frame/area";

const page = pagesOf(() => import("./pages"));

export const scams: Area = {
  name: "Scams",
  screens: [
    { path: "/admin/scams/review", name: "Review", icon: Inbox, lazy: page("ReviewPage") },
    {
      path: "/admin/scams/campaigns",
      name: "Campaigns",
      icon: MessageSquareWarning,
      lazy: page("CampaignsPage"),
      subpages: [{ path: "/admin/scams/campaigns/:id", lazy: page("CampaignPage") }],
    },
    {
      path: "/admin/scams/indicators",
      name: "Indicators",
      icon: Fingerprint,
      lazy: page("IndicatorsPage"),
    },
    {
      path: "/admin/scams/safelist",
      name: "Safelist",
      icon: ListChecks,
      lazy: page("SafelistPage"),
    },
    { path: "/admin/scams/alerts", name: "Alerts", icon: Megaphone, lazy: page("AlertsPage") },
  ],
  links: [{ path: "/check", name: "Public pages", icon: Globe }],
};
