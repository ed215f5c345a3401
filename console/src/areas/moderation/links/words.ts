import type {
  Link,
  LinkStatus,
  ModerationAction,
  ReportOutcome,
  RestrictionSource,
} from "../../../api/schema";
import { formatMoney } from "../../../format/money";
import type { Tone } from "../../../ui/Badge";

export const LINK_STATUSES: Record<LinkStatus, { label: string; tone: Tone }> = {
  active: { label: "Active", tone: "good" },
  flagged: { label: "Flagged", tone: "warning" },
  hidden: { label: "Hidden", tone: "danger" },
  banned: { label: "Banned", tone: "danger" },
};

export const OUTCOMES: Record<ReportOutcome, { label: string; tone: Tone; meaning: string }> = {
  pending: { label: "Waiting", tone: "warning", meaning: "No moderator has decided yet." },
  dismissed: { label: "Dismissed", tone: "neutral", meaning: "A moderator decided not to act." },
  upheld: { label: "Upheld", tone: "good", meaning: "A moderator hid or banned the link." },
  overturned: {
    label: "Overturned",
    tone: "neutral",
    meaning: "The link was hidden or banned, and later restored.",
  },
};

/** To follow a status. */
export const SOURCES: Record<RestrictionSource, string> = {
  reports: "after reports",
  moderator: "by a moderator",
  copyright: "after a copyright request",
};

const ACTIONS: Record<ModerationAction, string> = {
  created: "Published",
  edited: "Edited",
  deleted: "Deleted",
  triggered: "Restricted automatically",
  noticed: "Legal notice received",
  dismissed: "Complaints dismissed",
  restored: "Restored",
  hidden: "Hidden",
  banned: "Banned",
  appealed: "Appealed",
  appeal_denied: "Appeal denied",
  taken_down: "Taken down for copyright",
  reinstated: "Copyright takedown lifted",
  muted: "Muted",
  unmuted: "Unmuted",
};

export function describeEvent(event: {
  action: ModerationAction;
  status?: LinkStatus | null;
}): string {
  return event.action === "triggered" && event.status
    ? `${LINK_STATUSES[event.status].label} automatically`
    : ACTIONS[event.action];
}

export function nameOf({ id, title }: Pick<Link, "id" | "title">): string {
  return title ?? id;
}

export function priceOf({ price_usd, price_eth }: Pick<Link, "price_usd" | "price_eth">): string {
  return formatMoney(price_usd, "USD") + (price_eth ? ` · ${price_eth} ETH` : "");
}
