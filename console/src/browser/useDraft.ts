import { useEffect, useEffectEvent, useState } from "react";

const DEBOUNCE_MS = 300;

/** Shows edits at once, and saves them when they pause. Otherwise follows the saved value. */
export function useDraft<Value>(saved: Value, save: (value: Value) => void | Promise<void>) {
  const [draft, setDraft] = useState<Value>();

  const settle = useEffectEvent(async (value: Value) => {
    await save(value);
    setDraft((latest) => (latest === value ? undefined : latest));
  });

  useEffect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => void settle(draft), DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [draft]);

  const edit: (value: Value) => void = setDraft;
  return [draft ?? saved, edit] as const;
}
