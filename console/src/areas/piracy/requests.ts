import { changeHookFor } from "../../api/useChange";

/** Starts the key of the area's queries, since one change can move cases, scans and figures alike. */
export const PIRACY = "piracy";

/** Between looks at work that the server is doing now, and at anything else. */
export const BUSY_MS = 1000;
export const IDLE_MS = 15_000;

export const useChange = changeHookFor(PIRACY);
