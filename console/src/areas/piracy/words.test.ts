import { expect, test } from "vitest";
import { linesOf, siteOf } from "./words";

test("a site is its host in punycode, or the whole text where there is no host", () => {
  expect(siteOf("https://bücher.example:8443/a?b")).toBe("xn--bcher-kva.example");
  expect(siteOf("magnet:?xt=urn:btih:0")).toBe("magnet:?xt=urn:btih:0");
});

test("a typed list loses blank lines and stray spaces", () => {
  expect(linesOf(" one, two \r\n\n three")).toEqual(["one, two", "three"]);
});
