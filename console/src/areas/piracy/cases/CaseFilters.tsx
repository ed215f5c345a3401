import { binder } from "../../../browser/useFields";
import { FilterFields, FilterSwitches, WideFilter } from "../../../ui/FilterFields";
import { MultiSelect, optionsOf, Select } from "../../../ui/Select";
import { Switch } from "../../../ui/Switch";
import { SearchField } from "../../../ui/TextField";
import { useProducts } from "../products/queries";
import { NEEDS, PLATFORMS, PRIORITIES, RISKS, STATUSES } from "./labels";
import { countFilters, type CaseView } from "./view";

/** The API never puts a copy on a search engine. */
const PLATFORM_OPTIONS = optionsOf(PLATFORMS).filter(({ id }) => id !== "google");

export function CaseFilters({
  view,
  onChange,
}: {
  view: CaseView;
  onChange: (view: CaseView) => void;
}) {
  const products = useProducts().data;
  const productOptions = [
    { id: "", label: "All" },
    ...(products ?? []).map(({ id, name }) => ({ id, label: name })),
  ];
  if (!productOptions.some(({ id }) => id === view.product_id)) {
    productOptions.push({ id: view.product_id, label: products ? "A deleted product" : "…" });
  }

  const bind = binder(view, onChange);

  return (
    <FilterFields
      label="Filter cases"
      foldedCount={countFilters({ ...view, q: "" })}
      search={<SearchField label="Search" placeholder="Part of an address" {...bind("q")} />}
    >
      <MultiSelect
        label="Needs you to"
        placeholder="Any"
        options={optionsOf(NEEDS)}
        {...bind("needs")}
      />
      <MultiSelect
        label="Status"
        placeholder="All"
        options={optionsOf(STATUSES)}
        {...bind("status")}
      />
      <MultiSelect
        label="Severity"
        placeholder="All"
        options={optionsOf(RISKS)}
        {...bind("risk_level")}
      />
      <MultiSelect
        label="Priority"
        placeholder="All"
        options={optionsOf(PRIORITIES)}
        {...bind("priority")}
      />
      <WideFilter>
        <Select label="Product" options={productOptions} {...bind("product_id")} />
      </WideFilter>
      <WideFilter>
        <MultiSelect
          label="Platform"
          placeholder="All"
          options={PLATFORM_OPTIONS}
          {...bind("platform")}
        />
      </WideFilter>
      <FilterSwitches>
        <Switch isSelected={view.in_legal_queue} onChange={bind("in_legal_queue").onChange}>
          Legal queue only
        </Switch>
      </FilterSwitches>
    </FilterFields>
  );
}
