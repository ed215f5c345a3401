import { useSyncExternalStore } from "react";
import styles from "./Toasts.module.css";

const VISIBLE_MS = 5000;

const changes = new EventTarget();
let current: { id: number; message: string } | undefined;
let lastId = 0;

function show(next: typeof current) {
  current = next;
  changes.dispatchEvent(new Event("change"));
}

function subscribe(onChange: () => void) {
  changes.addEventListener("change", onChange);
  return () => changes.removeEventListener("change", onChange);
}

/** Reports the outcome of an action, briefly. A newer message replaces an older one. */
export function toast(message: string): void {
  const id = ++lastId;
  show({ id, message });
  setTimeout(() => {
    if (current?.id === id) show(undefined);
  }, VISIBLE_MS);
}

export function Toasts() {
  const shown = useSyncExternalStore(subscribe, () => current);
  // The top-layer attribute keeps the region audible while a dialog makes the page inert.
  return (
    <div className={styles.region} role="status" data-react-aria-top-layer>
      {shown && <p key={shown.id}>{shown.message}</p>}
    </div>
  );
}
