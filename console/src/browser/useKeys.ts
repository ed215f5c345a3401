import { useEffect, useEffectEvent } from "react";

const TYPING = "textarea, select, input:not([type=checkbox]), [contenteditable], [role=listbox]";

/**
 * Runs the action of a key that is pressed anywhere on the page, with letters in lower case. The
 * keys rest while somebody types, while a dialog is open, and under Ctrl, Alt or Meta.
 */
export function useKeys(actions: Record<string, () => void>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, target, ctrlKey, altKey, metaKey } = event;
    const isTyping = target instanceof Element && target.closest(TYPING) !== null;
    if (isTyping || ctrlKey || altKey || metaKey || document.querySelector("[role$=dialog]"))
      return;
    const action = actions[key.length === 1 ? key.toLowerCase() : key];
    if (!action) return;
    // Otherwise the letter would be typed into a field that the action opens.
    event.preventDefault();
    action();
  });

  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}
