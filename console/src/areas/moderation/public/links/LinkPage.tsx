import { useQuery } from "@tanstack/react-query";
import { useParams } from "react-router";
import { api } from "../../../../api/client";
import { hasStatus } from "../../../../api/errors";
import type { Link } from "../../../../api/schema";
import { Banner } from "../../../../ui/Banner";
import { ButtonLink } from "../../../../ui/Button";
import { Card } from "../../../../ui/Card";
import { Copyable } from "../../../../ui/Copyable";
import { Cluster } from "../../../../ui/Layout";
import { Loaded } from "../../../../ui/Loaded";
import { Page } from "../../../../ui/Page";
import { asWallet, useWalletAddress } from "../../../../wallet/session";
import { LinkBadge } from "../../links/badges";
import { ListingFacts } from "../../links/ListingFacts";
import { nameOf } from "../../links/words";
import { MODERATION } from "../../queries";
import { SignInButton } from "../WalletControl";
import { ComplaintCards } from "./ComplaintCards";
import { CreatorActions, OwnHistory, StandingCard } from "./creator";

/** Between looks at a link whose new report is still being weighed. */
const WEIGHING_MS = 2000;

export function LinkPage() {
  const { slug = "" } = useParams();
  const wallet = useWalletAddress();
  const query = useQuery({
    queryKey: [MODERATION, "link", slug, wallet],
    queryFn: () =>
      asWallet((headers) => api.GET("/api/links/{slug}", { headers, params: { path: { slug } } })),
    refetchInterval: ({ state }) => {
      const report = state.data?.own_report;
      return report?.outcome === "pending" && report.is_buyer == null && WEIGHING_MS;
    },
  });

  if (hasStatus(query.error, 404)) {
    return (
      <Page
        title="Link not available"
        lead="It never existed, its creator deleted it, or it was banned."
      >
        {!wallet && <p>If it is yours, sign in with its wallet to read why, and to appeal.</p>}
        <Cluster>
          {!wallet && <SignInButton />}
          <ButtonLink to="/links" variant="plain">
            See all links
          </ButtonLink>
        </Cluster>
      </Page>
    );
  }

  const link = query.data;
  return (
    <Page
      title={link ? nameOf(link) : slug}
      lead={
        link && (
          <Cluster>
            <LinkBadge link={link} />
            <code>{link.id}</code>
          </Cluster>
        )
      }
      actions={link?.standing && !link.standing.deleted_at && <CreatorActions link={link} />}
    >
      <Loaded query={query} subject="this link">
        {(loaded) => <Details link={loaded} />}
      </Loaded>
    </Page>
  );
}

/** Only a link's creator is given its `standing`. */
function Details({ link }: { link: Link }) {
  return (
    <>
      {link.standing ? <StandingCard link={link} /> : <Warning link={link} />}
      <Card title="Details">
        <ListingFacts
          listing={link}
          more={{ "Token ID": <Copyable text={link.id_hash} name="the token ID" /> }}
        />
      </Card>
      {link.standing ? <OwnHistory slug={link.id} /> : <ComplaintCards link={link} />}
    </>
  );
}

function Warning({ link }: { link: Link }) {
  if (link.status === "active") return null;
  if (link.status !== "flagged") {
    return (
      <Banner tone="danger" title="This link is hidden">
        After complaints about it, its content is withheld from everybody, buyers included.
      </Banner>
    );
  }
  return (
    <Banner tone="warning" title="This link has been reported">
      Several people say that something is wrong with it, and no moderator has decided yet.{" "}
      {link.ipfs_hash
        ? "You bought it, so you can still reach its content. Open it with care."
        : "Until then, only a signed-in wallet that has already bought it is given its content."}
    </Banner>
  );
}
