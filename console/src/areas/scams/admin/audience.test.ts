import { expect, test } from "vitest";
import { describeAudience } from "./audience";

test("an audience includes those who left a preference blank", () => {
  expect(describeAudience({})).toBe("in all of Canada");
  expect(
    describeAudience({
      target_provinces: ["ON", "QC"],
      target_banks: ["TD"],
      target_age_ranges: ["65+"],
    }),
  ).toBe(
    "in Ontario or Quebec whose bank is TD or not given, and whose age is over 65 or not given",
  );
});
