import { changeHookFor } from "../../api/useChange";

/** Starts the key of the area's queries, since a request can ban a link, and both share a queue. */
export const MODERATION = "moderation";

/** Between looks at what jobs and other people change. */
export const REFRESH_MS = 10_000;

export const useChange = changeHookFor(MODERATION);
