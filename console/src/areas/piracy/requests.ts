import { changeHookFor } from "../../api/useChange";

/** Starts the key of the area's queries, since one change can move cases, scans and figures alike. */
export const PIRACY = "piracy";

export const useChange = changeHookFor(PIRACY);
