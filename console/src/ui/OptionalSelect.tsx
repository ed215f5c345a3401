import { Select, type Option } from "./Select";

const NONE = "(none)";

interface Props<Id extends string> {
  label: string;
  hideLabel?: boolean;
  /** What choosing nothing is called. */
  none: string;
  options: readonly Option<Id>[];
  error?: string;
  value: Id | undefined;
  onChange: (value: Id | undefined) => void;
}

export function OptionalSelect<Id extends string>({
  none,
  options,
  value,
  onChange,
  ...select
}: Props<Id>) {
  return (
    <Select<Id | typeof NONE>
      {...select}
      options={[{ id: NONE, label: none }, ...options]}
      value={value ?? NONE}
      onChange={(id) => onChange(id === NONE ? undefined : id)}
    />
  );
}
