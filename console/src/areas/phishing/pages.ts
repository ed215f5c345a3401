export { CasePage } from "./case/CasePage";
export { CasesPage } from "./CasesPage";
