export { OperationsPage } from "./operations/OperationsPage";
export { PeoplePage } from "./PeoplePage";
