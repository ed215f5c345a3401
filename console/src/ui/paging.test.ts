import { expect, test } from "vitest";
import { formatRange, hasNextPage } from "./paging";

test.each([
  [{ page: 1, total: 26 }, "1–25 of 26", true],
  [{ page: 2, total: 50 }, "26–50 of 50", false],
  [{ page: 3, total: 50 }, "0 of 50", false],
  [{ page: 2, total: 50, total_is_exact: false }, "26–50 of 50+", true],
])("%j reads %s", (place, range, hasNext) => {
  const paging = { ...place, page_size: 25 };
  expect([formatRange(paging), hasNextPage(paging)]).toEqual([range, hasNext]);
});
