import { Check, Minus } from "lucide-react";
import { CheckboxButton, CheckboxField } from "react-aria-components";
import styles from "./Checkbox.module.css";

interface Props {
  "aria-label": string;
  isSelected: boolean;
  isIndeterminate?: boolean;
  onChange: (isSelected: boolean) => void;
}

/** A box without a visible label, for choosing the rows of a table. */
export function Checkbox(props: Props) {
  const Icon = props.isIndeterminate ? Minus : Check;
  return (
    <CheckboxField {...props}>
      <CheckboxButton className={styles.checkbox}>
        <Icon aria-hidden />
      </CheckboxButton>
    </CheckboxField>
  );
}
