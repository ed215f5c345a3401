export { JobsPage } from "./JobsPage";
export { PeoplePage } from "./PeoplePage";
