import type { ProductType } from "../../../api/schema";

export const PRODUCT_TYPES: Record<ProductType, string> = {
  course: "Course",
  ebook: "E-book",
  template: "Template",
  software: "Software",
  indicator: "Trading indicator",
  other: "Other",
};
