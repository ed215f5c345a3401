import { expect, test } from "vitest";
import { ALL_CASES, casesPath, countFilters, readView, toQuery, type CaseView } from "./view";

const read = (path: string) => readView(new URL(path, "https://picket.example").searchParams);

test("a view survives the address, which leaves defaults out", () => {
  const view: CaseView = {
    ...ALL_CASES,
    q: "a&b",
    status: ["new", "waiting"],
    in_legal_queue: true,
    sort: "severity",
  };
  expect(read(casesPath(view))).toEqual(view);
  expect(countFilters(view)).toBe(3);
  expect(casesPath({})).toBe("/piracy/cases");
});

test("values that the API would refuse are dropped", () => {
  expect(read("/?status=lost&sort=up&in_legal_queue=maybe")).toEqual(ALL_CASES);
});

test("a legal queue that is not asked for is not filtered out", () => {
  expect(toQuery(ALL_CASES).in_legal_queue).toBeUndefined();
});
