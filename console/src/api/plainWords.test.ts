import { expect, test } from "vitest";
import { plainWords } from "./plainWords";

test("field names become words, and addresses keep their underscores", () => {
  expect(plainWords("Add to your profile: full_name, postal_address.")).toBe(
    "Add to your profile: full name, postal address.",
  );
  expect(plainWords("This notice to legal_desk@host.example is already awaiting_submission.")).toBe(
    "This notice to legal_desk@host.example is already awaiting submission.",
  );
  expect(plainWords("See my_site.example/a_b")).toBe("See my_site.example/a_b");
});
