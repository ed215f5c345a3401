import type { CopyrightStatus } from "../../../api/schema";
import { Badge } from "../../../ui/Badge";
import { REQUEST_STATUSES } from "./words";

export function RequestBadge({ status }: { status: CopyrightStatus }) {
  const { label, tone } = REQUEST_STATUSES[status];
  return <Badge tone={tone}>{label}</Badge>;
}
