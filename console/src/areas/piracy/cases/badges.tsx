import type { CaseStatus, Infringement, RiskLevel } from "../../../api/schema";
import { Badge, type Tone } from "../../../ui/Badge";
import { RISKS, STATUSES } from "./labels";

const STATUS_TONES: Partial<Record<CaseStatus, Tone>> = {
  resolved: "good",
  escalated: "warning",
  disputed: "danger",
};
const RISK_TONES: Partial<Record<RiskLevel, Tone>> = { critical: "danger", high: "warning" };

export function StatusBadge({ status }: { status: CaseStatus }) {
  return <Badge tone={STATUS_TONES[status]}>{STATUSES[status]}</Badge>;
}

export function SeverityBadge({ of: { risk_level, severity_score } }: { of: Infringement }) {
  return <Badge tone={RISK_TONES[risk_level]}>{`${RISKS[risk_level]} · ${severity_score}`}</Badge>;
}
