import { useNavigate } from "react-router";
import { api, unwrap } from "../../../api/client";
import type { Product } from "../../../api/schema";
import { useFields } from "../../../browser/useFields";
import { ActionDialog } from "../../../ui/ActionDialog";
import { Columns, Stack } from "../../../ui/Layout";
import { optionsOf, Select } from "../../../ui/Select";
import { TextField } from "../../../ui/TextField";
import { toast } from "../../../ui/Toasts";
import { DEFAULT_CURRENCY, useProfile } from "../profile/queries";
import { useChange } from "../requests";
import { linesOf } from "../words";
import { PRODUCT_TYPES } from "./types";

/** Edits `product`, or adds one and opens its page. */
export function ProductDialog({ product, onClose }: { product?: Product; onClose: () => void }) {
  const navigate = useNavigate();
  const currency = useProfile().data?.currency ?? DEFAULT_CURRENCY;
  const [fields, bind] = useFields({
    name: product?.name ?? "",
    type: product?.type ?? "course",
    price: product ? String(product.price) : "",
    url: product?.url ?? "",
    author: product?.author ?? "",
    description: product?.description ?? "",
    keywords: product?.keywords.join("\n") ?? "",
    titles: product?.other_titles.join("\n") ?? "",
    domains: product?.canonical_profile.authorized_domains.join("\n") ?? "",
    shops: product?.canonical_profile.authorized_marketplaces.join("\n") ?? "",
  });

  function send() {
    const { price, keywords, titles, domains, shops, ...texts } = fields;
    const body = {
      ...texts,
      keywords: linesOf(keywords),
      other_titles: linesOf(titles),
      authorized_domains: linesOf(domains),
      authorized_marketplaces: linesOf(shops),
    };
    // The price goes as it was typed, since the server reads "49,99 €" as well as "$1,299".
    const request = {
      body,
      bodySerializer: () => JSON.stringify({ ...body, price: price.trim() || 0 }),
    };
    return unwrap(
      product
        ? api.PATCH("/api/products/{id}", { ...request, params: { path: { id: product.id } } })
        : api.POST("/api/products", request),
    );
  }

  const save = useChange(send, ({ id, name }) => {
    toast(`Saved ${name}.`);
    onClose();
    if (!product) void navigate(`/piracy/products/${id}`);
  });

  return (
    <ActionDialog
      title={product ? "Edit the product" : "Add a product"}
      verb="Save product"
      isWide
      request={save}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <p>
        A name is enough to scan. To send a notice, add where you sell it or a description. The rest
        helps Picket tell your work from others of the same title.
      </p>
      <Columns>
        <Stack>
          <TextField label="Name" autoFocus isRequired maxLength={200} {...bind("name")} />
          <Select label="Type" options={optionsOf(PRODUCT_TYPES)} {...bind("type")} />
          <TextField
            label={`Price (${currency})`}
            inputMode="decimal"
            description="Used to estimate what a copy costs you."
            {...bind("price")}
          />
          <TextField
            label="Where you sell it"
            inputMode="url"
            placeholder="https://studio.example/course"
            description="Notices name it as the original."
            {...bind("url")}
          />
          <TextField
            label="Description"
            rows={5}
            isProse
            maxLength={10_000}
            description="Paste your sales page’s text. Pirates often copy it word for word."
            {...bind("description")}
          />
        </Stack>
        <Stack>
          <TextField
            label="Author"
            description="If it is not published under your own name."
            {...bind("author")}
          />
          <TextField
            label="Other titles"
            rows={2}
            description="Earlier or translated titles, one on each line."
            {...bind("titles")}
          />
          <TextField
            label="Keywords"
            rows={2}
            description="Words that are typical of it, one on each line."
            {...bind("keywords")}
          />
          <TextField
            label="Sites that may offer it"
            rows={2}
            placeholder="partner.example"
            description="One on each line. They never get a notice."
            {...bind("domains")}
          />
          <TextField
            label="Your pages on marketplaces"
            rows={2}
            placeholder="market.example/your-shop"
            description="One on each line. Other sellers there can still get a notice."
            {...bind("shops")}
          />
        </Stack>
      </Columns>
    </ActionDialog>
  );
}
