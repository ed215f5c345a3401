import type { Product } from "../../../api/schema";
import { Banner } from "../../../ui/Banner";
import { DialogButton } from "../../../ui/DialogButton";
import { ProductDialog } from "./ProductDialog";

/** The server writes no notice about a product that has only a name. */
export function isUnidentified({ url, description, deleted_at }: Product): boolean {
  return !url && !description && !deleted_at;
}

export function UnidentifiedBanner({ product }: { product: Product | undefined }) {
  if (!product || !isUnidentified(product)) return null;
  return (
    <Banner
      tone="warning"
      title="A notice must say which work is yours"
      action={
        <DialogButton dialog={(close) => <ProductDialog product={product} onClose={close} />}>
          Complete the product
        </DialogButton>
      }
    >
      Picket cannot write one until the product has a description, or the address where you sell it.
    </Banner>
  );
}
