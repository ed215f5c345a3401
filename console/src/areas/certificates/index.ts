import { Gauge, Radar, ScrollText, Tags } from "lucide-react";
import type { Area } from "../../frame/area";
import { DashboardPage } from "./dashboard/DashboardPage";
import { KeywordsPage } from "./keywords/KeywordsPage";
import { KpisPage } from "./kpis/KpisPage";
import { LogsPage } from "./logs/LogsPage";

export const certificates: Area = {
  name: "Certificates",
  screens: [
    { path: "/certificates", name: "Dashboard", icon: Radar, Component: DashboardPage },
    { path: "/certificates/keywords", name: "Keywords", icon: Tags, Component: KeywordsPage },
    { path: "/certificates/logs", name: "Logs", icon: ScrollText, Component: LogsPage },
    { path: "/certificates/kpis", name: "KPIs", icon: Gauge, Component: KpisPage },
  ],
};
