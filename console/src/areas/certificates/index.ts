import { Gauge, Radar, ScrollText, Tags } from "lucide-react";
import { pagesOf, type Area } from "../../frame/area";

const page = pagesOf(() => import("./pages"));

export const certificates: Area = {
  name: "Certificates",
  screens: [
    { path: "/certificates", name: "Dashboard", icon: Radar, lazy: page("DashboardPage") },
    { path: "/certificates/keywords", name: "Keywords", icon: Tags, lazy: page("KeywordsPage") },
    { path: "/certificates/logs", name: "Logs", icon: ScrollText, lazy: page("LogsPage") },
    { path: "/certificates/kpis", name: "KPIs", icon: Gauge, lazy: page("KpisPage") },
  ],
};
