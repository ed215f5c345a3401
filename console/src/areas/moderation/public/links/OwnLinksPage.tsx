import { Link2, Plus } from "lucide-react";
import { Link } from "react-router";
import { api } from "../../../../api/client";
import { useCursorList } from "../../../../api/useCursorList";
import { DialogButton } from "../../../../ui/DialogButton";
import { EmptyState } from "../../../../ui/EmptyState";
import { Note } from "../../../../ui/Layout";
import { ListPanel } from "../../../../ui/ListPanel";
import { Page } from "../../../../ui/Page";
import { asWallet, useWalletAddress } from "../../../../wallet/session";
import { LinkBadge } from "../../links/badges";
import { MODERATION } from "../../queries";
import { LinkDialog } from "./LinkDialog";
import { LinkRow } from "./LinkRow";
import { RequireWallet } from "./RequireWallet";

export function OwnLinksPage() {
  return (
    <Page title="My links" lead="What your wallet has published, and how each link stands.">
      <RequireWallet why="Sign in to publish a link, or to read and appeal a decision about one.">
        <OwnLinks />
        <Note>
          To be told of decisions and copyright requests, add this wallet to an account in{" "}
          <Link to="/settings">Settings</Link>.
        </Note>
      </RequireWallet>
    </Page>
  );
}

function OwnLinks() {
  const links = useCursorList([MODERATION, "own links", useWalletAddress()], (query) =>
    asWallet((headers) => api.GET("/api/my-links", { headers, params: { query } })),
  );
  return (
    <ListPanel
      title="Published"
      list={links}
      actions={
        <DialogButton
          variant="primary"
          icon={Plus}
          dialog={(close) => <LinkDialog onClose={close} />}
        >
          Publish a link
        </DialogButton>
      }
      empty={
        <EmptyState icon={Link2} title="No links yet">
          A link gives a name and a price to content that you have put on IPFS.
        </EmptyState>
      }
    >
      {(link) => <LinkRow key={link.id} link={link} aside={<LinkBadge link={link} />} />}
    </ListPanel>
  );
}
