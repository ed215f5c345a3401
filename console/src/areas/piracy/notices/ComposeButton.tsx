import type { InfringementDetail } from "../../../api/schema";
import { DialogButton } from "../../../ui/DialogButton";
import { useProduct } from "../products/queries";
import { isUnidentified } from "../products/UnidentifiedBanner";
import { useProfile } from "../profile/queries";
import { Composer } from "./Composer";

/** Opens the case's draft, or a new notice, once the profile and the product have what one needs. */
export function ComposeButton({
  detail,
  isDraft,
}: {
  detail: InfringementDetail;
  isDraft?: boolean;
}) {
  const missing = useProfile().data?.missing ?? [];
  const product = useProduct(detail.product_id).data;
  return (
    <DialogButton
      variant={isDraft ? "primary" : "plain"}
      isDisabled={missing.length > 0 || (product && isUnidentified(product))}
      dialog={(close) => <Composer detail={detail} onClose={close} />}
    >
      {isDraft ? "Review the notice" : "Write another notice"}
    </DialogButton>
  );
}
