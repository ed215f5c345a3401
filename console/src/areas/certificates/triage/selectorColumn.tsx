import type { Match } from "../../../api/schema";
import { Checkbox } from "../../../ui/Checkbox";
import type { Column } from "../../../ui/Table";

export function selectorColumn(
  shown: string[],
  chosen: string[],
  choose: (ids: string[]) => void,
): Column<Match> {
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
    cell: ({ id, domain }) => (
      <Checkbox
        aria-label={`Select ${domain}`}
        isSelected={chosen.includes(id)}
        onChange={(isOn) => choose(isOn ? [...chosen, id] : chosen.filter((other) => other !== id))}
      />
    ),
  };
}
