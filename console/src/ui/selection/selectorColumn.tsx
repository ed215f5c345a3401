import { Checkbox } from "../Checkbox";
import type { Column } from "../Table";

export function selectorColumn<Row extends { id: string }>(
  shown: string[],
  chosen: string[],
  choose: (ids: string[]) => void,
  nameOf: (row: Row) => string,
): Column<Row> {
  const isAll = chosen.length > 0 && chosen.length === shown.length;
  return {
    header: "Select",
    kind: "select",
    headerControl: (
      <Checkbox
        aria-label="Select this page"
        isSelected={isAll}
        isIndeterminate={chosen.length > 0 && !isAll}
        onChange={(isOn) => choose(isOn ? shown : [])}
      />
    ),
    cell: (row) => (
      <Checkbox
        aria-label={`Select ${nameOf(row)}`}
        isSelected={chosen.includes(row.id)}
        onChange={(isOn) =>
          choose(isOn ? [...chosen, row.id] : chosen.filter((other) => other !== row.id))
        }
      />
    ),
  };
}
