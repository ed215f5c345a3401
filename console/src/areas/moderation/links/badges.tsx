import type { Link, ReportOutcome } from "../../../api/schema";
import { Badge } from "../../../ui/Badge";
import { LINK_STATUSES, OUTCOMES } from "./words";

export function LinkBadge({ link }: { link: Link }) {
  if (link.standing?.deleted_at) return <Badge>Deleted</Badge>;
  const { label, tone } = LINK_STATUSES[link.status];
  return <Badge tone={tone}>{label}</Badge>;
}

export function OutcomeBadge({ outcome }: { outcome: ReportOutcome }) {
  const { label, tone } = OUTCOMES[outcome];
  return <Badge tone={tone}>{label}</Badge>;
}
