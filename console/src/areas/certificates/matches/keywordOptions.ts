import type { Keyword } from "../../../api/schema";
import type { Option } from "../../../ui/Select";

/**
 * The choices of the keyword filter. Deleted keywords still have matches, so they are offered;
 * so is whatever the URL names, or it could not be unchosen.
 */
export function keywordOptions(
  keywords: Pick<Keyword, "normalized_value" | "status">[],
  chosen: string[],
  search: string,
): Option<string>[] {
  const known = new Set(keywords.map((keyword) => keyword.normalized_value));
  const active = new Set(
    keywords.filter(({ status }) => status === "active").map((keyword) => keyword.normalized_value),
  );
  return [...new Set([...known, ...chosen])]
    .filter((value) => value.includes(search.trim().toLowerCase()))
    .sort()
    .map((value) => ({
      id: value,
      label: value,
      note: known.has(value) && !active.has(value) ? "disabled" : undefined,
    }));
}
