import { ToggleButton } from "react-aria-components";
import { useIsReady } from "../../../api/readiness";
import type { Match } from "../../../api/schema";
import { labelOf } from "../../../ui/Select";
import { VERDICTS } from "../matches/labels";
import { useVerdict } from "./verdicts";
import styles from "./VerdictToggles.module.css";

const CHOICES = ["relevant", "false_positive"] as const;

/** Pressing the verdict that a match already has takes it back. */
export function VerdictToggles({ match }: { match: Match }) {
  const [verdict, setVerdict] = useVerdict(match);
  const isReady = useIsReady();
  return (
    <div className={styles.toggles} role="group" aria-label={`Verdict on ${match.domain}`}>
      {CHOICES.map((choice) => (
        <ToggleButton
          key={choice}
          data-verdict={choice}
          isDisabled={!isReady}
          isSelected={verdict === choice}
          onChange={(isOn) => setVerdict(isOn ? choice : "unreviewed")}
        >
          {labelOf(VERDICTS, choice)}
        </ToggleButton>
      ))}
    </div>
  );
}
