export { LogPage } from "./LogPage";
export { QueuePage } from "./queue/QueuePage";
export { MutedPage } from "./reporters/MutedPage";
export { RequestsPage } from "./RequestsPage";
