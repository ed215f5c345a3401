export { NotificationsPage } from "../notifications/NotificationsPage";
export { SettingsPage } from "../settings/SettingsPage";
