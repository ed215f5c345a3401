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
  /** Makes it a box of this many lines. */
  rows?: number;
  /** Sentences, as against a list or an address: spell-checked, and in the text's typeface. */
  isProse?: boolean;
}

export function TextField(allProps: TextFieldProps) {
  const { label, placeholder, description, error, rows, isProse, ...props } = allProps;
  const input = isProse
    ? { placeholder }
    : { placeholder, spellCheck: false, autoCapitalize: "none" };
  return (
    <Aria.TextField {...props} className={styles.field} isInvalid={error ? true : undefined}>
      <Aria.Label className={styles.label}>{label}</Aria.Label>
      {rows ? (
        <Aria.TextArea {...input} className={isProse ? styles.prose : styles.lines} rows={rows} />
      ) : (
        <Aria.Input {...input} className={styles.control} />
      )}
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
