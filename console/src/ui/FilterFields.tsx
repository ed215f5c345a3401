import { ListFilter } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "./Button";
import styles from "./FilterFields.module.css";

interface Props {
  label: string;
  search: ReactNode;
  /** How many of the other filters are set. */
  foldedCount: number;
  children: ReactNode;
}

/** A list's filters. On a phone, all but the search is folded away until asked for. */
export function FilterFields({ label, search, foldedCount, children }: Props) {
  const [isUnfolded, setUnfolded] = useState(false);
  return (
    <div className={styles.bar} role="search" aria-label={label}>
      {search}
      <div className={styles.unfold}>
        <Button
          icon={ListFilter}
          aria-expanded={isUnfolded}
          onPress={() => setUnfolded(!isUnfolded)}
        >
          {foldedCount > 0 ? `Filters (${foldedCount})` : "Filters"}
        </Button>
      </div>
      <div className={isUnfolded ? styles.fields : styles.folded}>{children}</div>
    </div>
  );
}

export function WideFilter({ children }: { children: ReactNode }) {
  return <div className={styles.wide}>{children}</div>;
}

export function FilterSwitches({ children }: { children: ReactNode }) {
  return <div className={styles.switches}>{children}</div>;
}
