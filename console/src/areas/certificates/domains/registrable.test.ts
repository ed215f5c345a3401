import { expect, test } from "vitest";
import { asRegistrable } from "./registrable";

test("marks move with the labels that are dropped", () => {
  const match = {
    domain: "www.xn--acm-tdd.test",
    domain_unicode: "www.acm\u0435.test",
    deceptive_characters: [7],
    registrable_domain: "xn--acm-tdd.test",
  };
  expect(asRegistrable(match)).toMatchObject({
    domain: "xn--acm-tdd.test",
    domain_unicode: "acm\u0435.test",
    deceptive_characters: [3],
  });
});

test("a plain host under a deceptive subdomain has one spelling and no marks", () => {
  const match = {
    domain: "xn--acm-tdd.host.test",
    domain_unicode: "acm\u0435.host.test",
    deceptive_characters: [3],
    registrable_domain: "host.test",
  };
  expect(asRegistrable(match)).toMatchObject({
    domain: "host.test",
    domain_unicode: null,
    deceptive_characters: [],
  });
});
