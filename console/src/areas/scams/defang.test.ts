import { expect, test } from "vitest";
import { defang, spell } from "./defang";

test.each([
  ["Pay $3.49 at https://a.example.com/fee.", "Pay $3.49 at https[:]//a[.]example[.]com/fee."],
  ["Write to help@example.org", "Write to help@example[.]org"],
  ["Open 192.0.2.7 by 5 p.m.", "Open 192[.]0[.]2[.]7 by 5 p.m."],
  ["société.example", "société[.]example"],
  ["https[:]//a[.]example[.]com", "https[:]//a[.]example[.]com"],
])("%s is shown as %s", (text, shown) => {
  expect(defang(text)).toBe(shown);
});

test("only North American numbers lose their country code", () => {
  expect(spell({ type: "phone", value: "+16135550142" })).toBe("613-555-0142");
  expect(spell({ type: "phone", value: "+442079460123" })).toBe("+442079460123");
});
