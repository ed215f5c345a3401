import { Pencil } from "lucide-react";
import { api } from "../../../../api/client";
import type { Link, LinkStatus } from "../../../../api/schema";
import { useCursorList } from "../../../../api/useCursorList";
import { formatDate } from "../../../../format/time";
import { Banner } from "../../../../ui/Banner";
import { Card } from "../../../../ui/Card";
import { ConfirmButton } from "../../../../ui/ConfirmButton";
import { DialogButton } from "../../../../ui/DialogButton";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { Quotation } from "../../../../ui/Quotation";
import { asWallet, useWalletAddress } from "../../../../wallet/session";
import { AppealButton } from "../../AppealButton";
import { LinkHistory } from "../../links/LinkHistory";
import { LINK_STATUSES, SOURCES } from "../../links/words";
import { MODERATION } from "../../queries";
import { LinkDialog } from "./LinkDialog";

const EFFECTS: Record<LinkStatus, string> = {
  active: "Anyone can find it.",
  flagged: "It is out of the index and shows a warning. Its buyers can still reach its content.",
  hidden: "It is out of the index, and nobody can reach its content here.",
  banned: "Nobody else can find it here.",
};

export function CreatorActions({ link }: { link: Link }) {
  const params = { path: { slug: link.id } };
  return (
    <>
      {(link.status === "active" || link.status === "flagged") && (
        <DialogButton icon={Pencil} dialog={(close) => <LinkDialog link={link} onClose={close} />}>
          Edit
        </DialogButton>
      )}
      <ConfirmButton
        question={{
          title: "Delete this link?",
          verb: "Delete the link",
          consequence:
            "It leaves the index for good, and its slug cannot be used again. Reports of it are kept, and its content stays on IPFS.",
          send: () => asWallet((headers) => api.DELETE("/api/links/{slug}", { headers, params })),
          refreshes: MODERATION,
          done: "Link deleted.",
        }}
      >
        Delete
      </ConfirmButton>
    </>
  );
}

/** Why the creator's link is not active, and their appeal. */
export function StandingCard({ link }: { link: Link }) {
  const { restriction, appeal, may_appeal, deleted_at } = link.standing ?? {};
  if (deleted_at) {
    return (
      <Banner tone="neutral">
        This link was deleted on {formatDate(deleted_at)}. Nobody else can find it here.
      </Banner>
    );
  }
  if (!restriction) return null;

  const { label, tone } = LINK_STATUSES[restriction.status];
  const lodge = (reason: string) =>
    asWallet((headers) =>
      api.POST("/api/links/{slug}/appeal", {
        headers,
        params: { path: { slug: link.id } },
        body: { reason },
      }),
    );
  return (
    <Card title={`${label} ${SOURCES[restriction.source]}`} tone={tone}>
      <p>{EFFECTS[restriction.status]}</p>
      <Part title="The reason">
        <Quotation>{restriction.reason}</Quotation>
      </Part>
      {appeal && (
        <Part title="Your appeal is waiting for a moderator">
          <Quotation>{appeal.message}</Quotation>
        </Part>
      )}
      {may_appeal && (
        <Cluster>
          <AppealButton send={lodge} />
        </Cluster>
      )}
      {!may_appeal && !appeal && (
        <Note>You have appealed this once. The answer is in the history.</Note>
      )}
    </Card>
  );
}

export function OwnHistory({ slug }: { slug: string }) {
  const events = useCursorList([MODERATION, "history", slug, useWalletAddress()], (query) =>
    asWallet((headers) =>
      api.GET("/api/links/{slug}/history", { headers, params: { path: { slug }, query } }),
    ),
  );
  return <LinkHistory events={events} />;
}
