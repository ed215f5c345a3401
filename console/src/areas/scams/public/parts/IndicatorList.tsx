import type { Indicator } from "../../../../api/schema";
import { Badge } from "../../../../ui/Badge";
import { Note } from "../../../../ui/Layout";
import { spell } from "../../defang";
import { IndicatorText } from "../../ScamText";
import { INDICATOR_TYPES } from "../../terms";
import { useWords } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import { fragmentFor } from "../lookup/fragment";
import styles from "./parts.module.css";
import { WORDS } from "./words";

type Entry = Indicator & { contested?: boolean; note?: string };

/** Each is plain text. The link beside it leads to its record here. */
export function IndicatorList({ label, indicators }: { label: string; indicators: Entry[] }) {
  const words = useWords(WORDS);
  const types = useWords(INDICATOR_TYPES);
  return (
    <ul className={styles.indicators} aria-label={label}>
      {indicators.map((entry) => (
        <li key={entry.value}>
          <div>
            <IndicatorText of={entry} />{" "}
            {entry.contested && <Badge tone="warning">{words.contested}</Badge>}
            <Note>{[types[entry.type], entry.note].filter(Boolean).join(" · ")}</Note>
          </div>
          <PublicLink
            to="/tools/lookup"
            hash={fragmentFor(spell(entry))}
            aria-current={false}
            aria-label={`${words.lookUp} ${spell(entry)}`}
          >
            {words.lookUp}
          </PublicLink>
        </li>
      ))}
    </ul>
  );
}
