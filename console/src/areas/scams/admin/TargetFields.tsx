import type { AlertTargets } from "../../../api/schema";
import { binder } from "../../../browser/useFields";
import { MultiSelect, optionsOf } from "../../../ui/Select";
import { useSubscriptionOptions } from "../queries";
import { AGE_RANGES } from "../terms";

export type Targets = Required<AlertTargets>;

export function targetsOf({
  target_carriers = [],
  target_banks = [],
  target_age_ranges = [],
}: AlertTargets = {}): Targets {
  return { target_carriers, target_banks, target_age_ranges };
}

/** The usual names, and any other that an import or the API gave. */
function named(usual: string[], chosen: string[]) {
  return [...new Set([...usual, ...chosen])].map((id) => ({ id, label: id }));
}

export function TargetFields({
  value,
  onChange,
}: {
  value: Targets;
  onChange: (value: Targets) => void;
}) {
  const { carriers = [], banks = [] } = useSubscriptionOptions().data ?? {};
  const bind = binder(value, onChange);
  return (
    <>
      <MultiSelect
        label="Carriers"
        placeholder="All"
        options={named(carriers, value.target_carriers)}
        {...bind("target_carriers")}
      />
      <MultiSelect
        label="Banks"
        placeholder="All"
        options={named(banks, value.target_banks)}
        {...bind("target_banks")}
      />
      <MultiSelect
        label="Ages"
        placeholder="All"
        options={optionsOf(AGE_RANGES.en)}
        {...bind("target_age_ranges")}
      />
    </>
  );
}
