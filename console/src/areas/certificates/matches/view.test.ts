import { expect, test } from "vitest";
import { describeFilters, isRangeReversed, toGroupQuery, toListQuery, toQuery } from "./filters";
import { NO_FILTERS, readView, writeView } from "./view";

const read = (search: string) => readView(new URLSearchParams(search));

const EVERYTHING =
  "keyword=acme&keyword=globex&match_kind=typo&verdict=false_positive&q=login&issuer=D1" +
  "&from=2026-01-01&to=2026-02-01&own=false&suspicious=true&new_only=true" +
  "&sort=domain_asc&page=3&page_size=50&match=abc";

test.each(["", EVERYTHING, "own=true", "group=domain&sort=risk_desc"])(
  "the address %j survives reading and writing",
  (search) => {
    expect(writeView(read(search)).toString()).toBe(search);
  },
);

test("whatever an address gets wrong falls back to its default", () => {
  const wrong = "keyword=&match_kind=x&verdict=x&from=today&own=x&sort=x&page=-1&page_size=7";
  expect(read(wrong)).toEqual(read(""));
  expect(read("").filters).toEqual(NO_FILTERS);
});

test("each layout asks only for a sort that its route knows", () => {
  expect(toListQuery(read("sort=risk_desc")).sort).toBe("first_seen_desc");
  expect(toGroupQuery(read("sort=last_seen_desc")).sort).toBe("latest_desc");
});

test("hiding own domains is a filter, while a switch that is off is none", () => {
  expect(toQuery(read("own=false").filters)).toMatchObject({ own: false, suspicious: undefined });
});

test("a search is trimmed and refanged", () => {
  expect(toQuery({ ...NO_FILTERS, search: " acme[.]test " }).q).toBe("acme.test");
});

test("every filter in force is described", () => {
  expect(describeFilters({ ...NO_FILTERS, search: "  " })).toEqual([]);
  expect(describeFilters(read(EVERYTHING).filters)).toEqual([
    "Keyword: acme",
    "Keyword: globex",
    "Kind: Typo",
    "Verdict: False",
    "Search: login",
    "Issuer: D1",
    "From: 2026-01-01",
    "To: 2026-02-01",
    "Without own domains",
    "Suspicious only",
    "New in the last cycle",
  ]);
});

test.each([
  ["from=2026-02-02&to=2026-02-01", true],
  ["from=2026-02-01&to=2026-02-01", false],
  ["from=2026-02-01", false],
])("%s is reversed: %s", (search, expected) => {
  expect(isRangeReversed(read(search).filters)).toBe(expected);
});
