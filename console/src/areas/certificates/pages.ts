export { DashboardPage } from "./dashboard/DashboardPage";
export { KeywordsPage } from "./keywords/KeywordsPage";
export { KpisPage } from "./kpis/KpisPage";
export { LogsPage } from "./logs/LogsPage";
