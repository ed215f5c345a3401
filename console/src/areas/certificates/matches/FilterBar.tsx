import { useState } from "react";
import { useDraft } from "../../../browser/useDraft";
import { binder } from "../../../browser/useFields";
import { FilterFields, FilterSwitches, WideFilter } from "../../../ui/FilterFields";
import { MultiSelect, Select } from "../../../ui/Select";
import { Switch } from "../../../ui/Switch";
import { SearchField, TextField } from "../../../ui/TextField";
import { useKeywords } from "../keywords/queries";
import { describeFilters, isRangeReversed } from "./filters";
import { keywordOptions } from "./keywordOptions";
import { KINDS, VERDICTS } from "./labels";
import { OWN_CHOICES, type Filters } from "./view";

interface Props {
  filters: Filters;
  onChange: (filters: Filters) => void;
}

export function FilterBar({ filters, onChange }: Props) {
  const foldedCount = describeFilters({ ...filters, search: "" }).length;

  const bind = binder(filters, onChange);

  return (
    <FilterFields
      label="Filter matches"
      foldedCount={foldedCount}
      search={<SearchField label="Search" placeholder="Domain or issuer" {...bind("search")} />}
    >
      <KeywordFilter {...bind("keywords")} />
      <MultiSelect label="Kind" placeholder="All" options={KINDS} {...bind("kinds")} />
      <MultiSelect label="Verdict" placeholder="All" options={VERDICTS} {...bind("verdicts")} />
      <Select label="Own domains" options={OWN_CHOICES} {...bind("own")} />
      <WideFilter>
        <TextField label="Issuer" placeholder="Any" {...bind("issuer")} />
      </WideFilter>
      <TextField label="First seen from (UTC)" type="date" {...bind("from")} />
      <TextField
        label="To (UTC)"
        type="date"
        error={isRangeReversed(filters) ? "Ends before it starts." : undefined}
        {...bind("to")}
      />
      <FilterSwitches>
        <Switch isSelected={filters.suspiciousOnly} onChange={bind("suspiciousOnly").onChange}>
          Suspicious only
        </Switch>
        <Switch isSelected={filters.newOnly} onChange={bind("newOnly").onChange}>
          Only new in last cycle
        </Switch>
      </FilterSwitches>
    </FilterFields>
  );
}

function KeywordFilter(props: { value: string[]; onChange: (keywords: string[]) => void }) {
  const [search, setSearch] = useState("");
  const [typed, setTyped] = useDraft(search, setSearch);
  const keywords = useKeywords({ q: search.trim() || undefined, page_size: 100 });
  return (
    <MultiSelect
      {...props}
      label="Keywords"
      placeholder="All"
      options={keywordOptions(keywords.data?.items ?? [], props.value, typed)}
      search={{ inputValue: typed, onInputChange: setTyped }}
    />
  );
}
