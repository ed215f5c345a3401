import { expect, test } from "vitest";
import { pathOf, siteOf } from "./site";

test.each([
  ["https://bücher.example:8443/a?b", "xn--bcher-kva.example", "/a?b"],
  ["https://shop.example/", "shop.example", ""],
  ["magnet:?xt=urn:btih:0", "magnet:?xt=urn:btih:0", ""],
  ["not an address", "not an address", ""],
])("%s is on the site %s, at '%s'", (url, site, path) => {
  expect([siteOf(url), pathOf(url)]).toEqual([site, path]);
});
