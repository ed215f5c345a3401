import { Link2 } from "lucide-react";
import { api, unwrap } from "../../../../api/client";
import { useCursorList } from "../../../../api/useCursorList";
import { ButtonLink } from "../../../../ui/Button";
import { EmptyState } from "../../../../ui/EmptyState";
import { ListPanel } from "../../../../ui/ListPanel";
import { Page } from "../../../../ui/Page";
import { MODERATION } from "../../queries";
import { LinkRow } from "./LinkRow";

export function LinksPage() {
  const links = useCursorList([MODERATION, "links"], (query) =>
    unwrap(api.GET("/api/links", { params: { query } })),
  );
  return (
    <Page
      title="Links"
      lead="What creators offer here. If something is wrong with one, open it and report it."
    >
      <ListPanel
        title="Newest links"
        list={links}
        empty={
          <EmptyState
            icon={Link2}
            title="No links yet"
            action={<ButtonLink to="/my-links">Go to my links</ButtonLink>}
          >
            Anyone with a wallet can publish one.
          </EmptyState>
        }
      >
        {(link) => <LinkRow key={link.id} link={link} />}
      </ListPanel>
    </Page>
  );
}
