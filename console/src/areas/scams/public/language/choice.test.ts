import { expect, test } from "vitest";
import { firstLanguage } from "./choice";

test("the first language that the pages have wins, and English is the last resort", () => {
  expect(firstLanguage(["FR", "en", "en-CA"])).toBe("fr");
  expect(firstLanguage([null, "de", "fr-CA", "en"])).toBe("fr");
  expect(firstLanguage(["fry", null, "pa-IN"])).toBe("en");
});
