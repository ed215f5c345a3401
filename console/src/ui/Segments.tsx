import { RadioButton, RadioField, RadioGroup } from "react-aria-components";
import styles from "./Segments.module.css";
import type { Option } from "./Select";

interface Props<Id extends string> {
  label: string;
  options: readonly Option<Id>[];
  value: Id;
  onChange: (value: Id) => void;
}

/** One choice among a few, all in view. */
export function Segments<Id extends string>({ label, options, value, onChange }: Props<Id>) {
  return (
    <RadioGroup
      className={styles.segments}
      aria-label={label}
      orientation="horizontal"
      value={value}
      onChange={(id) => onChange(id as Id)}
    >
      {options.map((option) => (
        <RadioField key={option.id} value={option.id}>
          <RadioButton className={styles.segment}>{option.label}</RadioButton>
        </RadioField>
      ))}
    </RadioGroup>
  );
}
