import { useMutation } from "@tanstack/react-query";
import { throwPlainly } from "./plainWords";
import { refresh } from "./queryClient";

/**
 * A request that changes what the queries under `key` hold. `onDone` runs once the screen shows
 * the change.
 */
export function useChangeTo<Result, Input = void>(
  key: string,
  send: (input: Input) => Promise<Result>,
  onDone?: (result: Result) => void,
) {
  return useMutation({
    mutationFn: (input: Input) => send(input).catch(throwPlainly),
    onSuccess: async (result) => {
      await refresh(key);
      onDone?.(result);
    },
    // A refusal often means that the screen is out of date.
    onError: () => void refresh(key),
  });
}

/** `useChangeTo`, for an area whose queries all start with one key. */
export function changeHookFor(key: string) {
  return function useChange<Result, Input = void>(
    send: (input: Input) => Promise<Result>,
    onDone?: (result: Result) => void,
  ) {
    return useChangeTo(key, send, onDone);
  };
}
