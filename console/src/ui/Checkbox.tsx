import { Check, Minus } from "lucide-react";
import type { ReactNode } from "react";
import { CheckboxButton, CheckboxField, FieldError } from "react-aria-components";
import styles from "./Checkbox.module.css";
import field from "./Field.module.css";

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

/** A box beside the words that say what it chooses. */
export function LabelledCheckbox({
  children,
  ...props
}: Pick<Props, "isSelected" | "onChange"> & { children: ReactNode }) {
  return (
    <CheckboxField {...props} className={field.field}>
      <CheckboxButton className={styles.statement}>
        <Check aria-hidden />
        <span>{children}</span>
      </CheckboxButton>
    </CheckboxField>
  );
}

/** A statement that has to be ticked before its form can be submitted. */
export function Attestation({ children }: { children: ReactNode }) {
  return (
    <CheckboxField isRequired className={field.field}>
      <CheckboxButton className={styles.statement}>
        <Check aria-hidden />
        <span>{children}</span>
      </CheckboxButton>
      <FieldError className={field.error}>
        <span role="alert">Tick this to go on.</span>
      </FieldError>
    </CheckboxField>
  );
}
