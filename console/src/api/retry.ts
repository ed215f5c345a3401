import { ApiError, hasStatus } from "./errors";

const RATE_LIMIT_RETRIES = 3;

/** Waits out a rate limit, and gives a fault of the network or the server one more chance. */
export function shouldRetry(retriesSoFar: number, error: Error): boolean {
  if (!(error instanceof ApiError)) return false;
  if (error.status === 429) return retriesSoFar < RATE_LIMIT_RETRIES;
  return retriesSoFar === 0 && (error.status === 0 || error.status >= 500);
}

export function retryDelay(retriesSoFar: number, error: Error): number {
  const requested = hasStatus(error, 429) ? error.retryAfterSeconds : undefined;
  return (requested ?? 2 ** retriesSoFar) * 1000;
}
