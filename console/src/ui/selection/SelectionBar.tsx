import { X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { formatCount } from "../../format/counts";
import { Button } from "../Button";
import styles from "./SelectionBar.module.css";

interface Props {
  count: number;
  onClear: () => void;
  /** The actions. One that has succeeded calls `finish`, which clears the selection. */
  children: (finish: () => void) => ReactNode;
}

/** What can be done with the chosen rows. It stays in view at the foot of the window. */
export function SelectionBar({ count, onClear, children }: Props) {
  const [bar, setBar] = useState<HTMLElement | null>(null);
  const heading = bar?.closest("section")?.querySelector("h2");

  /** The bar goes with the selection, so the focus moves to the list's heading. */
  function finish() {
    flushSync(onClear);
    heading?.focus({ preventScroll: true });
  }

  return (
    <div ref={setBar} className={styles.bar} role="group" aria-label="Selection">
      <strong role="status">{formatCount(count)} selected</strong>
      {children(finish)}
      <Button variant="quiet" icon={X} aria-label="Clear selection" onPress={finish} />
    </div>
  );
}
