import { expect } from "@playwright/test";
import type { Match, MatchPage, MonitorStatus } from "../../../console/src/api/schema";
import { Picket } from "./picket";

/** The kinds of match that tests count on finding. */
export const SAMPLES = {
  homograph: "match_kind=homograph",
  typo: "match_kind=typo",
  own: "own=true",
  /** A brand in a subdomain of somebody else's domain. */
  hosted: "q=.example.&suspicious=true",
};

export function listMatches(picket: Picket, query: string): Promise<MatchPage> {
  return picket.call("GET", `/matches?${query}`);
}

export async function firstMatch(picket: Picket, query: string): Promise<Match> {
  const [match] = (await listMatches(picket, query)).items;
  if (!match) throw new Error(`no match fits ${query}`);
  return match;
}

/** A demo that has read its logs. They are random, so a rare draw that lacks a sample is redrawn. */
export async function startDemo(attempts = 3): Promise<Picket> {
  const picket = await Picket.start({ demo: true });
  let isComplete = false;
  try {
    await expect.poll(() => hasSettled(picket), { timeout: 60_000, intervals: [200] }).toBe(true);
    const pages = await Promise.all(
      Object.values(SAMPLES).map((query) => listMatches(picket, query)),
    );
    isComplete = pages.every(({ total }) => total > 0);
  } finally {
    if (!isComplete) await picket.stop();
  }
  if (isComplete) return picket;
  if (attempts === 1) throw new Error("the demo's logs lack a kind of match that the tests need");
  return startDemo(attempts - 1);
}

async function hasSettled(picket: Picket): Promise<boolean> {
  const { state, logs } = await picket.call<MonitorStatus>("GET", "/monitor/status");
  return state === "idle" && logs.length === 2 && logs.every((log) => log.last_success_at);
}
