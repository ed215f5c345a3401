export { RequestFormPage } from "./copyright/RequestFormPage";
export { StatusPage } from "./copyright/StatusPage";
export { LinkPage } from "./links/LinkPage";
export { LinksPage } from "./links/LinksPage";
export { OwnLinksPage } from "./links/OwnLinksPage";
export { OwnReportsPage } from "./links/OwnReportsPage";
export { LinksFrame } from "./LinksFrame";
