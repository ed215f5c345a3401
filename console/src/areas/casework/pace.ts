/** Between looks at work that the server is doing now, and at anything else. */
export const BUSY_MS = 1000;
export const IDLE_MS = 15_000;
