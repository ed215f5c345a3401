import { describe, expect, test } from "vitest";
import { describeDeception, likenessOf, markName, nameCharacter } from "./marking";

/** Writes highlighted text in [brackets] and deceptive characters in {braces}. */
const marked = (...args: Parameters<typeof markName>) =>
  markName(...args)
    .map(({ text, isMatch, isDeceptive }) =>
      isDeceptive ? `{${text}}` : isMatch ? `[${text}]` : text,
    )
    .join("");

describe("markName", () => {
  test.each([
    ["acme-login.ACME.test", "acme", "[acme]-login.[ACME].test"],
    ["axb.a.b.test", "a.b", "axb.[a.b].test"],
    ["*.c++.test", "c++", "*.[c++].test"],
    ["other.test", "acme", "other.test"],
    ["other.test", "", "other.test"],
  ])("%s, looking for %j", (name, sought, expected) => {
    expect(marked(name, sought)).toBe(expected);
  });

  test("sets each deceptive character apart, inside a highlight or not", () => {
    expect(marked("gl\u043e\u043ebex.t\u0435st", "gl\u043e\u043ebex", [2, 3, 9])).toBe(
      "[gl]{\u043e}{\u043e}[bex].t{\u0435}st",
    );
  });

  test("counts code points, not UTF-16 units", () => {
    expect(marked("😀\u0430cme.test", "", [1])).toBe("😀{\u0430}cme.test");
  });
});

test.each([
  [['"acrne" is "acme" with look-alike characters swapped in.'], "acrne"],
  [['Contains "acme".', 'Has the lure word "login".'], "acme"],
  [[], "acme"],
])("the likeness in %j is %s", (reasons, expected) => {
  expect(likenessOf({ reasons, matched_keyword: "acme" })).toBe(expected);
});

test.each([
  ["\u0435", "Cyrillic letter U+0435"],
  ["\u03bf", "Greek letter U+03BF"],
  ["\u00e9", "accented Latin letter U+00E9"],
  ["\u{1d41a}", "character U+1D41A"],
])("%s is named %s", (character, name) => {
  expect(nameCharacter(character)).toBe(name);
});

test("positions are told from 1", () => {
  expect(describeDeception("acm\u0435.test", [3])).toEqual([
    "Cyrillic letter U+0435 at position 4",
  ]);
});
