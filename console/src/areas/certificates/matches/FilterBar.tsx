import { useState } from "react";
import { useDraft } from "../../../browser/useDraft";
import { MultiSelect } from "../../../ui/Select";
import { Switch } from "../../../ui/Switch";
import { SearchField, TextField } from "../../../ui/TextField";
import { useKeywords } from "../keywords/queries";
import styles from "./FilterBar.module.css";
import { isRangeReversed } from "./filters";
import { keywordOptions } from "./keywordOptions";
import type { Filters } from "./view";

interface Props {
  filters: Filters;
  onChange: (filters: Filters) => void;
}

export function FilterBar({ filters, onChange }: Props) {
  const bind = <Name extends keyof Filters>(name: Name) => ({
    value: filters[name],
    onChange: (value: Filters[Name]) => onChange({ ...filters, [name]: value }),
  });

  return (
    <div className={styles.bar} role="search" aria-label="Filter matches">
      <SearchField label="Search" placeholder="Domain or issuer" {...bind("search")} />
      <KeywordFilter {...bind("keywords")} />
      <TextField label="Issuer" placeholder="Any" {...bind("issuer")} />
      <TextField label="First seen from (UTC)" type="date" {...bind("from")} />
      <TextField
        label="To (UTC)"
        type="date"
        error={isRangeReversed(filters) ? "Ends before it starts." : undefined}
        {...bind("to")}
      />
      <Switch isSelected={filters.newOnly} onChange={bind("newOnly").onChange}>
        Only new in last cycle
      </Switch>
    </div>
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
      search={typed}
      onSearch={setTyped}
    />
  );
}
