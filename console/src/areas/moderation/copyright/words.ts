import type {
  CopyrightAction,
  CopyrightEvent,
  CopyrightResponseType,
  CopyrightStatus,
} from "../../../api/schema";
import type { Tone } from "../../../ui/Badge";

export const REQUEST_STATUSES: Record<CopyrightStatus, { label: string; tone: Tone }> = {
  PENDING_VALIDATION: { label: "Received", tone: "neutral" },
  MANUAL_REVIEW_REQUIRED: { label: "Needs review", tone: "warning" },
  APPROVED_PENDING_CREATOR: { label: "Awaiting response", tone: "warning" },
  ESCALATED_TO_ADMIN: { label: "Needs a verdict", tone: "warning" },
  COUNTER_CLAIM_FILED: { label: "Counter-claim", tone: "warning" },
  ESCALATED_LEGAL_REVIEW: { label: "Legal review", tone: "danger" },
  RESOLVED_CONTENT_REMOVED: { label: "Content removed", tone: "good" },
  UPHELD_BY_ADMIN: { label: "Upheld", tone: "neutral" },
  REJECTED_BY_AI: { label: "Rejected by the model", tone: "neutral" },
  REJECTED_BY_ADMIN: { label: "Rejected", tone: "neutral" },
  WITHDRAWN: { label: "Withdrawn", tone: "neutral" },
};

export const RESPONSES: Record<CopyrightResponseType, string> = {
  AGREE_REMOVE: "Agreed to remove it",
  DISPUTE: "Disputed the request",
  COUNTER_CLAIM: "Claimed the copyright",
};

const ACTIONS: Record<CopyrightAction, string> = {
  submitted: "Request sent",
  confirmed: "E-mail address confirmed",
  screened: "Screened",
  reminded: "The creator was reminded",
  responded: "The creator responded",
  lapsed: "The deadline passed without a response",
  removal_doubted: "The removal could not be confirmed",
  reviewed: "Reviewed",
  complainant_appealed: "The complainant appealed",
  creator_appealed: "The creator appealed",
  withdrawn: "Withdrawn by the complainant",
};

/** Where screening or a moderator sent a request. */
const ROUTES: Partial<Record<CopyrightStatus, string>> = {
  APPROVED_PENDING_CREATOR: "passed to the creator",
  MANUAL_REVIEW_REQUIRED: "passed to a moderator",
  ESCALATED_LEGAL_REVIEW: "sent to legal review",
  REJECTED_BY_AI: "rejected by the model",
  REJECTED_BY_ADMIN: "rejected",
  UPHELD_BY_ADMIN: "upheld",
  RESOLVED_CONTENT_REMOVED: "closed as removed",
};

export function describeStep({
  action,
  status,
}: Pick<CopyrightEvent, "action" | "status">): string {
  const route = action === "screened" || action === "reviewed" ? ROUTES[status] : undefined;
  return route ? `${ACTIONS[action]} and ${route}` : ACTIONS[action];
}
