export { HomePage } from "./home/HomePage";
export { SearchPage } from "./search/SearchPage";
