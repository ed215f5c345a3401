import type { CopyrightForAdmin, LinkStatus, LinkUnderReview } from "../../../../api/schema";
import { nameOf } from "../../links/words";

/** Names a link or a request, as the queue's address does. */
export interface Subject {
  kind: "link" | "request";
  id: string;
}

export type Entry =
  | { kind: "link"; id: string; item: LinkUnderReview }
  | { kind: "request"; id: string; item: CopyrightForAdmin };

export function linkEntry(item: LinkUnderReview): Entry {
  return { kind: "link", id: item.slug, item };
}

export function requestEntry(item: CopyrightForAdmin): Entry {
  return { kind: "request", id: item.id, item };
}

export function queuePath(subject?: Subject): string {
  return `/admin/queue${subject ? `?${subject.kind}=${encodeURIComponent(subject.id)}` : ""}`;
}

export function subjectIn(params: URLSearchParams): Subject | undefined {
  const kind = params.has("link") ? "link" : "request";
  const id = params.get(kind);
  return id ? { kind, id } : undefined;
}

/** Slugs that differ only in case name the same link. */
export function isSame(one: Subject, other?: Subject): boolean {
  return one.kind === other?.kind && one.id.toLowerCase() === other.id.toLowerCase();
}

const LINK_RANKS: Record<LinkStatus, number> = { hidden: 1, banned: 2, flagged: 3, active: 5 };

function rankOf({ kind, item }: Entry): number {
  if (kind === "link") return LINK_RANKS[item.status];
  return item.status === "ESCALATED_LEGAL_REVIEW" ? 0 : 4;
}

/** Legal matters, restricted links, other requests, then active links; each in the server's order. */
export function mergeQueues(links: LinkUnderReview[], requests: CopyrightForAdmin[]): Entry[] {
  return [...links.map(linkEntry), ...requests.map(requestEntry)].sort(
    (a, b) => rankOf(a) - rankOf(b),
  );
}

/** Where to go once `subject` is decided. One that was opened from outside the queue stays open. */
export function successorOf(subject: Subject, entries: Subject[]): Subject | undefined {
  const index = entries.findIndex((entry) => isSame(entry, subject));
  return index < 0 ? subject : (entries[index + 1] ?? entries[index - 1]);
}

export function titleOf({ kind, item }: Entry): string {
  return kind === "link" ? nameOf(item.link) : item.copyright_work_title;
}

/** The appeal that waits for an answer, if one does. */
export function appealOf({ kind, item }: Entry): { by: string; message: string } | undefined {
  if (kind === "link") {
    const appeal = item.link.standing?.appeal;
    return appeal ? { by: "creator", message: appeal.message } : undefined;
  }
  const { waiting_since: since, history } = item;
  const appeal = history.find(({ action, at }) => at === since && action.endsWith("_appealed"));
  return appeal && { by: appeal.action.replace("_appealed", ""), message: appeal.message ?? "" };
}
