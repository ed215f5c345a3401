/** Where a page leads when its case, product or scan does not exist. */
export const OVERVIEW = { path: "/piracy", name: "the overview" };
