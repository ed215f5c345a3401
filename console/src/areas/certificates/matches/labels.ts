import type { MatchKind, Verdict } from "../../../api/schema";
import type { Option } from "../../../ui/Select";

export const KINDS: Option<MatchKind>[] = [
  { id: "substring", label: "Substring" },
  { id: "homograph", label: "Homograph" },
  { id: "swap", label: "Swap" },
  { id: "typo", label: "Typo" },
  { id: "separator", label: "Separator" },
  { id: "embedded_domain", label: "Embedded domain" },
];

export const VERDICTS: Option<Verdict>[] = [
  { id: "relevant", label: "Relevant" },
  { id: "false_positive", label: "False" },
  { id: "unreviewed", label: "Unreviewed" },
];
