import { expect, test } from "vitest";
import { stepOf } from "./step";

test("a decision is about a dispute, or else about a chain that has run out", () => {
  expect(stepOf({ status: "disputed", needs: "decision", actions: [] })).toBe("disputed");
  expect(stepOf({ status: "escalated", needs: "decision", actions: [] })).toBe("exhausted");
});

test("a form that waits is asked for even when the case is closed", () => {
  expect(stepOf({ status: "resolved", needs: "submission", actions: [] })).toBe("submission");
});

test("a notice is not called sent while it is still in the queue", () => {
  expect(stepOf({ status: "enforced", actions: [{ status: "queued" }] })).toBe("mailing");
  expect(stepOf({ status: "waiting", actions: [{ status: "sent" }] })).toBe("waiting");
});
