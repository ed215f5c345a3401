import type { AgeRange, AlertFrequency, Province } from "../../../../api/schema";
import { binder } from "../../../../browser/useFields";
import { Columns, Note } from "../../../../ui/Layout";
import { OptionalSelect } from "../../../../ui/OptionalSelect";
import { optionsOf, Select } from "../../../../ui/Select";
import { useSubscriptionOptions } from "../../queries";
import { AGE_RANGES, PROVINCES } from "../../terms";
import { useWords } from "../language/context";
import { BANK_NAMES, WORDS } from "./words";

export interface Preferences {
  province: Province | undefined;
  carrier: string | undefined;
  bank: string | undefined;
  age_range: AgeRange | undefined;
  frequency: AlertFrequency;
}

interface Props {
  values: Preferences;
  /** True once the form has been submitted. */
  showsFault: boolean;
  onChange: (values: Preferences) => void;
}

export function PreferenceFields({ values, showsFault, onChange }: Props) {
  const words = useWords(WORDS);
  const { carriers = [], banks = [] } = useSubscriptionOptions().data ?? {};
  const bankNames = useWords(BANK_NAMES);
  const bind = binder(values, onChange);
  return (
    <>
      <Columns>
        <OptionalSelect
          label={words.province}
          none={words.choose}
          options={optionsOf(useWords(PROVINCES))}
          error={showsFault && !values.province ? words.noProvince : undefined}
          {...bind("province")}
        />
        <Select
          label={words.frequency}
          options={optionsOf(words.frequencies)}
          {...bind("frequency")}
        />
        <OptionalSelect
          label={words.carrier}
          none={words.allCarriers}
          options={carriers.map((id) => ({ id, label: id }))}
          {...bind("carrier")}
        />
        <OptionalSelect
          label={words.bank}
          none={words.allBanks}
          options={banks.map((id) => ({ id, label: bankNames[id] ?? id }))}
          {...bind("bank")}
        />
        <OptionalSelect
          label={words.age}
          none={words.allAges}
          options={optionsOf(useWords(AGE_RANGES))}
          {...bind("age_range")}
        />
      </Columns>
      <Note>{words.optional}</Note>
    </>
  );
}
