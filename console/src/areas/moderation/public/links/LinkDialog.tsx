import { useNavigate } from "react-router";
import { api } from "../../../../api/client";
import type { Link, Money } from "../../../../api/schema";
import { useFields } from "../../../../browser/useFields";
import { ActionDialog } from "../../../../ui/ActionDialog";
import { TextField } from "../../../../ui/TextField";
import { toast } from "../../../../ui/Toasts";
import { asWallet } from "../../../../wallet/session";
import { useChange } from "../../queries";

function faultOfSlug(slug: string): string | null {
  return /^[\w-]*$/.test(slug.trim()) ? null : "Use only letters, digits, - and _.";
}

/** Publishes a link, or edits the one that it is given. */
export function LinkDialog({ link, onClose }: { link?: Link; onClose: () => void }) {
  const navigate = useNavigate();
  const [{ id, ipfs_hash, title, description, usd, eth }, bind] = useFields({
    id: "",
    ipfs_hash: "",
    title: link?.title ?? "",
    description: link?.description ?? "",
    usd: link?.price_usd.toString() ?? "",
    eth: link?.price_eth ?? "",
  });
  // The server reads an amount as it was typed, which the schema's type does not say.
  const edit = {
    title,
    description,
    price_usd: usd as unknown as Money,
    price_eth: eth.trim() || null,
  };

  const save = useChange(
    () =>
      asWallet((headers) =>
        link
          ? api.PATCH("/api/links/{slug}", {
              headers,
              params: { path: { slug: link.id } },
              body: edit,
            })
          : api.POST("/api/links", { headers, body: { ...edit, id, ipfs_hash } }),
      ),
    (saved) => {
      toast(link ? "Saved." : "Published.");
      onClose();
      if (!link) void navigate(`/links/${saved.id}`);
    },
  );

  return (
    <ActionDialog
      title={link ? "Edit this link" : "Publish a link"}
      verb={link ? "Save" : "Publish"}
      request={save}
      onSubmit={() => save.mutate()}
      onClose={onClose}
    >
      {!link && (
        <>
          <TextField
            label="Slug"
            description="Its name in addresses and in the contract. It never changes."
            placeholder="brave-blue-lion"
            autoFocus
            isRequired
            maxLength={100}
            validate={faultOfSlug}
            {...bind("id")}
          />
          <TextField
            label="IPFS hash"
            description="Of the encrypted content. It never changes either."
            isRequired
            {...bind("ipfs_hash")}
          />
        </>
      )}
      <TextField
        label="Title (optional)"
        isProse
        autoFocus={Boolean(link)}
        maxLength={200}
        {...bind("title")}
      />
      <TextField
        label="Description (optional)"
        isProse
        rows={3}
        maxLength={2000}
        {...bind("description")}
      />
      <TextField label="Price in US dollars" inputMode="decimal" isRequired {...bind("usd")} />
      <TextField label="Price in ether (optional)" inputMode="decimal" {...bind("eth")} />
    </ActionDialog>
  );
}
