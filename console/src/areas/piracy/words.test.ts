import { expect, test } from "vitest";
import { linesOf, plainWords, siteOf } from "./words";

test("field names become words, and addresses keep their underscores", () => {
  expect(plainWords("Add to your profile: full_name, postal_address.")).toBe(
    "Add to your profile: full name, postal address.",
  );
  expect(plainWords("This notice to legal_desk@host.example is already awaiting_submission.")).toBe(
    "This notice to legal_desk@host.example is already awaiting submission.",
  );
  expect(plainWords("See my_site.example/a_b")).toBe("See my_site.example/a_b");
});

test("a site is its host in punycode, or the whole text where there is no host", () => {
  expect(siteOf("https://bücher.example:8443/a?b")).toBe("xn--bcher-kva.example");
  expect(siteOf("magnet:?xt=urn:btih:0")).toBe("magnet:?xt=urn:btih:0");
});

test("a typed list loses blank lines and stray spaces", () => {
  expect(linesOf(" one, two \r\n\n three")).toEqual(["one, two", "three"]);
});
