import { expect, test } from "vitest";
import type { CopyrightForAdmin, LinkUnderReview } from "../../../../api/schema";
import { mergeQueues, subjectIn, successorOf, type Subject } from "./entries";

const link = (id: string): Subject => ({ kind: "link", id });

test("the two queues merge by urgency, and otherwise keep their order", () => {
  const links = [
    { slug: "hidden", status: "hidden" },
    { slug: "flagged-b", status: "flagged" },
    { slug: "flagged-a", status: "flagged" },
    { slug: "active", status: "active" },
  ] as LinkUnderReview[];
  const requests = [
    { id: "legal", status: "ESCALATED_LEGAL_REVIEW" },
    { id: "disputed", status: "ESCALATED_TO_ADMIN" },
  ] as CopyrightForAdmin[];
  expect(mergeQueues(links, requests).map(({ id }) => id)).toEqual([
    "legal",
    "hidden",
    "flagged-b",
    "flagged-a",
    "disputed",
    "active",
  ]);
});

test("a decision leads to the next entry, or from the last to the one before", () => {
  const entries = ["a", "b", "c"].map(link);
  expect(successorOf(link("B"), entries)).toEqual(link("c"));
  expect(successorOf(link("c"), entries)).toEqual(link("b"));
  expect(successorOf(link("a"), [link("a")])).toBeUndefined();
  expect(successorOf(link("elsewhere"), entries)).toEqual(link("elsewhere"));
});

test("the address names a link, a request or nothing", () => {
  expect(subjectIn(new URLSearchParams("link=a"))).toEqual(link("a"));
  expect(subjectIn(new URLSearchParams("request=1"))).toEqual({ kind: "request", id: "1" });
  expect(subjectIn(new URLSearchParams("link="))).toBeUndefined();
});
