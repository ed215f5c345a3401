import { bilingual } from "../../bilingual";
import { useFormats, useWords } from "../language/context";
import styles from "./Tally.module.css";

const WORDS = bilingual(
  { reports: "Reports", firstSeen: "First seen", lastSeen: "Last report" },
  { reports: "Signalements", firstSeen: "Apparition", lastSeen: "Dernier signalement" },
);

interface Props {
  reports: number;
  firstSeen?: string | null;
  lastSeen?: string | null;
}

export function Tally({ reports, firstSeen, lastSeen }: Props) {
  const words = useWords(WORDS);
  const format = useFormats();
  const figures = [
    [words.reports, format.count(reports)],
    [words.firstSeen, firstSeen && format.date(firstSeen)],
    [words.lastSeen, reports > 0 && lastSeen && format.date(lastSeen)],
  ] as const;
  return (
    <dl className={styles.tally}>
      {figures.map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
