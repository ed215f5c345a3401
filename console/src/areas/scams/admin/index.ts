import {
  Fingerprint,
  Globe,
  Inbox,
  ListChecks,
  Megaphone,
  MessageSquareWarning,
} from "lucide-react";
import type { Area } from "../../../frame/area";
import { AlertsPage } from "./alerts/AlertsPage";
import { CampaignPage } from "./campaigns/CampaignPage";
import { CampaignsPage } from "./campaigns/CampaignsPage";
import { IndicatorsPage } from "./indicators/IndicatorsPage";
import { ReviewPage } from "./review/ReviewPage";
import { SafelistPage } from "./safelist/SafelistPage";

export const scams: Area = {
  name: "Scams",
  screens: [
    { path: "/admin/scams/review", name: "Review", icon: Inbox, Component: ReviewPage },
    {
      path: "/admin/scams/campaigns",
      name: "Campaigns",
      icon: MessageSquareWarning,
      Component: CampaignsPage,
      subpages: [{ path: "/admin/scams/campaigns/:id", Component: CampaignPage }],
    },
    {
      path: "/admin/scams/indicators",
      name: "Indicators",
      icon: Fingerprint,
      Component: IndicatorsPage,
    },
    { path: "/admin/scams/safelist", name: "Safelist", icon: ListChecks, Component: SafelistPage },
    { path: "/admin/scams/alerts", name: "Alerts", icon: Megaphone, Component: AlertsPage },
  ],
  links: [{ path: "/check", name: "Public pages", icon: Globe }],
};
