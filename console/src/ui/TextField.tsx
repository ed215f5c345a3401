import { Search } from "lucide-react";
import type { ReactNode } from "react";
import * as Aria from "react-aria-components";
import styles from "./Field.module.css";

interface TextFieldProps extends Omit<Aria.TextFieldProps, "className" | "children"> {
  label: string;
  placeholder?: string;
  description?: ReactNode;
  /** Marks the field invalid, and takes the place of the description. */
  error?: string;
}

export function TextField({ label, placeholder, description, error, ...props }: TextFieldProps) {
  return (
    <Aria.TextField {...props} className={styles.field} isInvalid={error ? true : undefined}>
      <Aria.Label className={styles.label}>{label}</Aria.Label>
      <Aria.Input className={styles.control} placeholder={placeholder} spellCheck={false} />
      {description && !error && (
        <Aria.Text slot="description" className={styles.description}>
          {description}
        </Aria.Text>
      )}
      <Aria.FieldError className={styles.error}>
        {({ validationErrors }) => <span role="alert">{error ?? validationErrors.join(" ")}</span>}
      </Aria.FieldError>
    </Aria.TextField>
  );
}

interface SearchFieldProps extends Omit<Aria.SearchFieldProps, "className" | "children"> {
  /** Leave it out only in favour of an `aria-label`. */
  label?: string;
  placeholder: string;
}

export function SearchField({ label, placeholder, ...props }: SearchFieldProps) {
  return (
    <Aria.SearchField {...props} className={styles.field}>
      {label && <Aria.Label className={styles.label}>{label}</Aria.Label>}
      <Search aria-hidden className={styles.searchIcon} />
      <Aria.Input className={styles.search} placeholder={placeholder} spellCheck={false} />
    </Aria.SearchField>
  );
}
