import type { ReactNode } from "react";
import type { Link } from "../../../api/schema";
import { formatDate } from "../../../format/time";
import { Copyable } from "../../../ui/Copyable";
import { Facts } from "../../../ui/Facts";
import { Quotation } from "../../../ui/Quotation";
import { priceOf } from "./words";

interface Props {
  listing: Pick<
    Link,
    "description" | "price_usd" | "price_eth" | "creator" | "ipfs_hash" | "created_at"
  >;
  more?: Record<string, ReactNode>;
}

/** What a creator says about a link, as it is now or as a reporter saw it. */
export function ListingFacts({ listing, more }: Props) {
  const { description, creator, ipfs_hash, created_at } = listing;
  return (
    <>
      {description && <Quotation>{description}</Quotation>}
      <Facts
        facts={{
          Price: priceOf(listing),
          Creator: <Copyable text={creator} name="the creator’s address" />,
          Content: ipfs_hash ? (
            <Copyable text={`ipfs://${ipfs_hash}`} name="the content’s address" />
          ) : (
            "Withheld"
          ),
          Published: formatDate(created_at),
          ...more,
        }}
      />
    </>
  );
}
