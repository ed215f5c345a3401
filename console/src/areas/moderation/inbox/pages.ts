export { InboxPage } from "./InboxPage";
export { RequestPage } from "./RequestPage";
