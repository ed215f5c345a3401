import { expect, test } from "vitest";
import { contactId } from "./contactId";

test("a new contact's ID is one that the API accepts, and never a taken one", () => {
  expect(contactId("Exämple Hosting, Ltd.", [])).toBe("example-hosting-ltd");
  expect(contactId("Example", ["example", "example-2"])).toBe("example-3");
  expect(contactId("例", [])).toBe("contact");
  expect(contactId("x".repeat(80), ["x".repeat(36)]).length).toBeLessThanOrEqual(40);
});
