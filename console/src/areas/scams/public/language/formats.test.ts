import { expect, test } from "vitest";
import { FORMATS } from "./formats";

const { en, fr } = FORMATS;

test("each language has its own plurals, sums and dates", () => {
  expect([en.reports(0), en.reports(1), fr.reports(0), fr.reports(2)]).toEqual([
    "0 reports",
    "1 report",
    "0 signalement",
    "2 signalements",
  ]);
  expect(en.money(3120, "CAD")).toBe("$3,120");
  expect(fr.money(3.5, "CAD")).toMatch(/^3,50\s\$$/);
  expect(fr.day("2026-03-01")).toBe("1 mars 2026");
});

test("a region is a province by name, or a state by its letters", () => {
  expect([fr.region("BC"), en.region("NY")]).toEqual(["Colombie-Britannique", "NY (U.S.)"]);
});
