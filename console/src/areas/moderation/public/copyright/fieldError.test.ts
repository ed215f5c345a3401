import { expect, test } from "vitest";
import { fieldErrorOf } from "./fieldError";

test("a refusal goes to the field that it names, and only to one of the form's", () => {
  const names = ["complainant_email", "explanation"];
  expect(fieldErrorOf(new Error("Complainant_email: it has no @."), names)).toEqual({
    complainant_email: "It has no @.",
  });
  expect(fieldErrorOf(new Error("Limit: 5 a day."), names)).toBeUndefined();
  expect(fieldErrorOf(null, names)).toBeUndefined();
});
