import { recall, remember } from "../browser/storage";

/** Where somebody without a session starts. */
export const PUBLIC_HOME = "/check";

// A sign-in link usually opens in a new tab, so the page that was asked for is kept in storage.

export function keepDestination(path: string): void {
  remember("destination", path);
}

export function takeDestination(): string {
  const path = recall("destination");
  remember("destination", null);
  return path && isLocalPath(path) ? path : "/";
}

/** Browsers read "//host" and "/\host" as another site. */
export function isLocalPath(path: string): boolean {
  return /^\/(?![/\\])/.test(path);
}
