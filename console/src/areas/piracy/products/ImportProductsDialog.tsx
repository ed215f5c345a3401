import { api, unwrap } from "../../../api/client";
import { refresh } from "../../../api/queryClient";
import { countOf } from "../../../format/counts";
import { Outcome } from "../../../ui/import/ImportPreview";
import { ImportWizard } from "../../../ui/import/ImportWizard";
import { toast } from "../../../ui/Toasts";
import { useMoney } from "../profile/queries";
import { PIRACY } from "../requests";
import { PRODUCT_TYPES } from "./types";

const HINT = {
  placeholder: "name,type,price,url\nExample Course,course,149,studio.example",
  description:
    "The first row names the columns: name, and any of type, price, url, description, author, keywords, other titles, authorised domains and authorised marketplaces.",
};

export function ImportProductsDialog({ onClose }: { onClose: () => void }) {
  const money = useMoney();
  return (
    <ImportWizard
      title="Import products"
      noun="product"
      hint={HINT}
      send={(request) => unwrap(api.POST("/api/products/import", request))}
      countChanges={({ added }) => added.length}
      onImported={async ({ added }) => {
        await refresh(PIRACY);
        toast(`Added ${countOf(added.length, "product")}.`);
      }}
      onClose={onClose}
    >
      {({ added, existing }) => (
        <>
          <Outcome title="To add" tone="good">
            {added.map(({ id, name, type, price }) => (
              <li key={id}>
                <bdi>{name}</bdi>{" "}
                <code>
                  {PRODUCT_TYPES[type]}, {money(price)}
                </code>
              </li>
            ))}
          </Outcome>
          <Outcome title="Already there, and left as they are" tone="neutral">
            {existing.map((name, index) => (
              <li key={index}>{name}</li>
            ))}
          </Outcome>
        </>
      )}
    </ImportWizard>
  );
}
