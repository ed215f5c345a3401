import { Check, ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import * as Aria from "react-aria-components";
import field from "./Field.module.css";
import styles from "./Select.module.css";
import { SearchField } from "./TextField";

export interface Option<Id extends Aria.Key> {
  id: Id;
  label: string;
  note?: string;
}

/** An option for each entry, in their order. */
export function optionsOf<Id extends string>(labels: Record<Id, string>): Option<Id>[] {
  return (Object.keys(labels) as Id[]).map((id) => ({ id, label: labels[id] }));
}

export function labelOf<Id extends Aria.Key>(options: readonly Option<Id>[], id: Id): string {
  return options.find((option) => option.id === id)?.label ?? String(id);
}

interface SelectProps<Id extends Aria.Key> {
  label: string;
  /** For toolbars and table cells, where the value speaks for itself. */
  hideLabel?: boolean;
  description?: string;
  /** Marks the field invalid, and says why. */
  error?: string;
  options: readonly Option<Id>[];
  value: Id;
  onChange: (value: Id) => void;
}

export function Select<Id extends Aria.Key>(props: SelectProps<Id>) {
  const { label, hideLabel, description, error, options, value, onChange } = props;
  return (
    <Aria.Select
      className={field.field}
      aria-label={hideLabel ? label : undefined}
      isInvalid={error ? true : undefined}
      value={value}
      onChange={(id) => onChange(id as Id)}
    >
      {!hideLabel && <Aria.Label className={field.label}>{label}</Aria.Label>}
      <Trigger>{labelOf(options, value)}</Trigger>
      {description && (
        <Aria.Text slot="description" className={field.description}>
          {description}
        </Aria.Text>
      )}
      <Aria.FieldError className={field.error}>
        <span role="alert">{error}</span>
      </Aria.FieldError>
      <Aria.Popover className={styles.popover} offset={4}>
        <Options options={options} />
      </Aria.Popover>
    </Aria.Select>
  );
}

interface MultiSelectProps<Id extends string> {
  label: string;
  /** Shown while nothing is chosen. */
  placeholder: string;
  options: readonly Option<Id>[];
  value: Id[];
  onChange: (value: Id[]) => void;
  /** Adds a search field. The caller narrows `options`, so that the server can do the searching. */
  search?: { inputValue: string; onInputChange: (text: string) => void };
}

export function MultiSelect<Id extends string>(props: MultiSelectProps<Id>) {
  const { label, placeholder, options, value, onChange, search } = props;
  return (
    <Aria.Select
      className={field.field}
      selectionMode="multiple"
      allowsEmptyCollection
      value={value}
      onChange={(ids) => onChange(ids as Id[])}
      onOpenChange={() => search?.onInputChange("")}
    >
      <Aria.Label className={field.label}>{label}</Aria.Label>
      <Trigger>{value.map((id) => labelOf(options, id)).join(", ") || placeholder}</Trigger>
      <Aria.Popover className={styles.popover} offset={4}>
        {search ? (
          <Aria.Autocomplete {...search}>
            <SearchField aria-label={`Find ${label.toLowerCase()}`} placeholder="Find" autoFocus />
            <Options options={options} />
          </Aria.Autocomplete>
        ) : (
          <Options options={options} />
        )}
      </Aria.Popover>
    </Aria.Select>
  );
}

function Trigger({ children }: { children: ReactNode }) {
  return (
    <Aria.Button className={styles.trigger}>
      <Aria.SelectValue className={styles.value}>{children}</Aria.SelectValue>
      <ChevronDown aria-hidden />
    </Aria.Button>
  );
}

function Options({ options }: { options: readonly Option<Aria.Key>[] }) {
  return (
    <Aria.ListBox
      className={styles.options}
      items={options}
      escapeKeyBehavior="none"
      renderEmptyState={() => <p className={styles.empty}>Nothing found</p>}
    >
      {({ label, note }) => (
        <Aria.ListBoxItem className={styles.option} textValue={label}>
          <Check aria-hidden />
          {label}
          {note && <small>{note}</small>}
        </Aria.ListBoxItem>
      )}
    </Aria.ListBox>
  );
}
