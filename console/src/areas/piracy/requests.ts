import { useMutation } from "@tanstack/react-query";
import { refresh } from "../../api/queryClient";
import { plainWords } from "./words";

/** Starts the key of the area's queries, since one change can move cases, scans and figures alike. */
export const PIRACY = "piracy";

/** Between looks at work that the server is doing now, and at anything else. */
export const BUSY_MS = 1000;
export const IDLE_MS = 15_000;

export function throwPlainly(error: unknown): never {
  if (error instanceof Error) error.message = plainWords(error.message);
  throw error;
}

/** A request that changes something. `onDone` runs once the screen shows the change. */
export function useChange<Result, Input = void>(
  send: (input: Input) => Promise<Result>,
  onDone?: (result: Result) => void,
) {
  return useMutation({
    mutationFn: (input: Input) => send(input).catch(throwPlainly),
    onSuccess: async (result) => {
      await refresh(PIRACY);
      onDone?.(result);
    },
    // A refusal often means that the screen is out of date.
    onError: () => void refresh(PIRACY),
  });
}
