import type { PhishingStatus } from "../../api/schema";
import { Badge } from "../../ui/Badge";
import { PHISHING_STATUSES } from "./words";

export function StatusBadge({ status }: { status: PhishingStatus }) {
  const { label, tone } = PHISHING_STATUSES[status];
  return <Badge tone={tone}>{label}</Badge>;
}
