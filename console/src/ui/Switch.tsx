import { SwitchButton, SwitchField } from "react-aria-components";
import styles from "./Switch.module.css";

interface Props {
  isSelected: boolean;
  onChange: (isSelected: boolean) => void;
  /** Without children the switch needs an `aria-label`. */
  children?: string;
  "aria-label"?: string;
}

export function Switch({ children, ...props }: Props) {
  return (
    <SwitchField {...props}>
      <SwitchButton className={styles.switch}>
        <span className={styles.track} />
        {children}
      </SwitchButton>
    </SwitchField>
  );
}
