import { expect, test } from "vitest";
import { ApiError, explain } from "./errors";
import { retryDelay, shouldRetry } from "./retry";

const failure = (status: number, body?: unknown, headers?: HeadersInit) =>
  ApiError.fromResponse(new Response(null, { status, headers }), body);

test("the API's message becomes a sentence, and a gateway's page is not shown", () => {
  expect(explain(failure(400, { message: "too long" }))).toBe("Too long.");
  expect(explain(failure(502, "<html>"))).toBe("The server answered with status 502.");
});

test("a rate limit is waited out for as long as the server asks, three times", () => {
  const limited = failure(429, {}, { "Retry-After": "7" });
  expect(explain(limited)).toBe("Too many requests. Try again in 7 s.");
  expect(retryDelay(0, limited)).toBe(7000);
  expect([2, 3].map((retries) => shouldRetry(retries, limited))).toEqual([true, false]);
});

test("a server's fault is retried once, and a refusal never", () => {
  expect([0, 1].map((retries) => shouldRetry(retries, failure(503)))).toEqual([true, false]);
  expect(shouldRetry(0, failure(404))).toBe(false);
});

test("a daily quota is explained in the server's words", () => {
  const message = "Your plan allows 10 notices a day.";
  expect(explain(failure(429, { message }, { "Retry-After": "40000" }))).toBe(message);
});
