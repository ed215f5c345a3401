import { expect, test } from "vitest";
import { defang, enclosingDomains, refang } from "./domains";

test("a defanged name has no bare dot, and can be restored", () => {
  expect(defang("a.b.test")).toBe("a[.]b[.]test");
  expect(refang("a[.]b[.]test")).toBe("a.b.test");
});

test.each([
  ["host.test", ["host.test"]],
  ["www.host.test", ["host.test"]],
  ["*.acme.host.test", ["host.test", "acme.host.test"]],
  ["a.www.b.host.test", ["host.test", "b.host.test", "a.www.b.host.test"]],
])("%s can be claimed as %j", (name, choices) => {
  expect(enclosingDomains(name, "host.test")).toEqual(choices);
});
