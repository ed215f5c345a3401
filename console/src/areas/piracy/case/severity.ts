import type { Driver } from "../../../api/schema";

/** The API names a case's drivers without their points, which are those of the server's `Driver`. */
export const DRIVERS: Record<Driver, { label: string; points: number }> = {
  selling_product: { label: "It is being sold", points: 40 },
  direct_download: { label: "It can be downloaded", points: 25 },
  high_search_visibility: { label: "It is in the top five search results", points: 15 },
  high_audience: { label: "Over 5,000 people follow it", points: 15 },
  multiple_keywords: { label: "It has several of your keywords", points: 10 },
  exact_title_match: { label: "It has your exact title", points: 5 },
  review_or_commentary: { label: "It reads as a review", points: -30 },
  authorized_domain: { label: "You authorised this place", points: -20 },
};
