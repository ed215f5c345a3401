import { expect, test } from "vitest";
import { keywordOptions } from "./keywordOptions";

const KEYWORDS = [
  { normalized_value: "globex", status: "inactive" as const },
  { normalized_value: "acme", status: "inactive" as const },
  { normalized_value: "acme", status: "active" as const },
];

test("offers each keyword once, with deleted ones and those that only the address names", () => {
  expect(keywordOptions(KEYWORDS, ["hooli"], "").map(({ id, note }) => [id, note])).toEqual([
    ["acme", undefined],
    ["globex", "disabled"],
    ["hooli", undefined],
  ]);
});

test("narrows by the search, in any case", () => {
  expect(keywordOptions(KEYWORDS, [], " GLO").map(({ id }) => id)).toEqual(["globex"]);
});
