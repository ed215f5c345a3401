import { useNavigate } from "react-router";
import { api, unwrap } from "../../../api/client";
import type { Product } from "../../../api/schema";
import { ActionDialog } from "../../../ui/ActionDialog";
import { toast } from "../../../ui/Toasts";
import { useChange } from "../requests";

export function DeleteProductDialog({
  product: { id, name },
  onClose,
}: {
  product: Product;
  onClose: () => void;
}) {
  const navigate = useNavigate();
  const remove = useChange(
    async () => {
      await unwrap(api.DELETE("/api/products/{id}", { params: { path: { id } } }));
      await navigate("/piracy/products", { replace: true });
    },
    () => toast(`Deleted ${name}.`),
  );
  return (
    <ActionDialog
      title={`Delete ${name}?`}
      verb="Delete product"
      isDestructive
      request={remove}
      onSubmit={remove.mutate}
      onClose={onClose}
    >
      <p>Picket stops scanning for it. Its cases and their evidence stay.</p>
    </ActionDialog>
  );
}
