import { api, unwrap } from "../../../../api/client";
import type { CopyrightDecision, LinkDecision } from "../../../../api/schema";
import type { Entry } from "./entries";

interface Words {
  /** No two decisions share one, so a key never means something else on the next entry. */
  key: string;
  verb: string;
  consequence: string;
  done: string;
}

const OF_LINKS: Record<LinkDecision, Words> = {
  dismiss: {
    key: "d",
    verb: "Dismiss",
    consequence:
      "The waiting reports and notices are set aside, and a restriction that they caused is lifted.",
    done: "Complaints dismissed.",
  },
  restore: {
    key: "r",
    verb: "Restore",
    consequence:
      "Every restriction is lifted, including an earlier decision or a copyright takedown.",
    done: "Link restored.",
  },
  hide: {
    key: "h",
    verb: "Hide",
    consequence: "Its content is withheld from everybody, buyers included. The creator can appeal.",
    done: "Link hidden.",
  },
  ban: {
    key: "b",
    verb: "Ban",
    consequence:
      "Only its creator can still find it here, and can appeal. A ban cannot remove it from IPFS or stop its contract.",
    done: "Link banned.",
  },
  deny_appeal: {
    key: "n",
    verb: "Deny the appeal",
    consequence: "The restriction stays, and cannot be appealed again.",
    done: "Appeal denied.",
  },
};

const OF_REQUESTS: Record<CopyrightDecision, Words> = {
  APPROVE: {
    key: "p",
    verb: "Pass to the creator",
    consequence:
      "The creator gets the request, and 7 days to respond. This says nothing of who is right.",
    done: "Passed to the creator.",
  },
  REJECT: {
    key: "x",
    verb: "Reject",
    consequence: "The request is closed, and a takedown that it caused is undone.",
    done: "Request rejected.",
  },
  ESCALATE: {
    key: "e",
    verb: "Escalate",
    consequence: "It goes to legal review, and stays at the top of the queue until it is decided.",
    done: "Sent to legal review.",
  },
  UPHOLD: {
    key: "u",
    verb: "Uphold",
    consequence:
      "The verdict is for the complainant. A link in this index is banned; other content is for its host to remove.",
    done: "Request upheld.",
  },
  CONFIRM_REMOVAL: {
    key: "c",
    verb: "Confirm the removal",
    consequence: "You accept that the creator has removed the content, and the request is closed.",
    done: "Removal confirmed.",
  },
};

export interface Decision extends Words {
  readers: string;
  needsReason: boolean;
  takesNotes: boolean;
  send: (reason: string, notes: string) => Promise<unknown>;
}

/** What the server says can be decided now. */
export function decisionsOn({ kind, id, item }: Entry): Decision[] {
  if (kind === "link") {
    return item.decisions.map((decision) => ({
      ...OF_LINKS[decision],
      readers: "The creator reads it, and so may anyone who sent a notice.",
      needsReason: true,
      takesNotes: false,
      send: (reason) =>
        unwrap(
          api.POST("/api/admin/links/{slug}/decisions", {
            params: { path: { slug: id } },
            body: { decision, reason, expected_status: item.status },
          }),
        ),
    }));
  }
  return item.decisions.map((decision) => ({
    ...OF_REQUESTS[decision],
    readers: "The complainant reads it, and so does a creator who has the request.",
    needsReason: decision === "UPHOLD",
    takesNotes: true,
    send: (reason, admin_notes) =>
      unwrap(
        api.POST("/api/creator-copyright/admin/{id}/review", {
          params: { path: { id } },
          body: { decision, reason, admin_notes },
        }),
      ),
  }));
}
