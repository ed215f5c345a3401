import { FileUp, Package, Pencil, Plus, Trash2 } from "lucide-react";
import { Link } from "react-router";
import type { Product } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { formatDate } from "../../../format/time";
import { DialogButton } from "../../../ui/DialogButton";
import { EmptyState } from "../../../ui/EmptyState";
import { Note } from "../../../ui/Layout";
import { Page } from "../../../ui/Page";
import { Panel } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import { Table, type Column } from "../../../ui/Table";
import { useBilling } from "../billing/queries";
import { useMoney } from "../profile/queries";
import { NoSearchBanner } from "../scans/NoSearchBanner";
import { DeleteProductDialog } from "./DeleteProductDialog";
import { ImportProductsDialog } from "./ImportProductsDialog";
import { ProductDialog } from "./ProductDialog";
import { useProducts } from "./queries";
import { PRODUCT_TYPES } from "./types";

export function ProductsPage() {
  const products = useProducts();
  const plan = useBilling().data?.plan;
  const money = useMoney();

  const columns: Column<Product>[] = [
    {
      header: "Product",
      cell: ({ id, name, url }) => (
        <>
          <Link to={`/piracy/products/${id}`}>
            <strong>{name}</strong>
          </Link>
          {url && <Note>{url}</Note>}
        </>
      ),
    },
    { header: "Type", kind: "brief", cell: ({ type }) => PRODUCT_TYPES[type] },
    { header: "Price", kind: "number", cell: ({ price }) => money(price) },
    { header: "Added", kind: "brief", cell: ({ created_at }) => formatDate(created_at) },
    {
      header: "Actions",
      kind: "actions",
      cell: (product) => (
        <>
          <DialogButton
            variant="quiet"
            icon={Pencil}
            aria-label={`Edit ${product.name}`}
            dialog={(close) => <ProductDialog product={product} onClose={close} />}
          />
          <DialogButton
            variant="quiet"
            icon={Trash2}
            aria-label={`Delete ${product.name}`}
            dialog={(close) => <DeleteProductDialog product={product} onClose={close} />}
          />
        </>
      ),
    },
  ];

  return (
    <Page
      title="Products"
      lead="The courses, books and other works that Picket looks for."
      actions={
        <>
          <DialogButton icon={FileUp} dialog={(close) => <ImportProductsDialog onClose={close} />}>
            Import
          </DialogButton>
          <DialogButton
            variant="primary"
            icon={Plus}
            dialog={(close) => <ProductDialog onClose={close} />}
          >
            Add product
          </DialogButton>
        </>
      }
    >
      <NoSearchBanner />
      <LoadError query={products} subject="your products" />
      {!products.isLoadingError && (
        <Panel
          title="Your products"
          count={
            products.data &&
            plan &&
            `${formatCount(products.data.length)} of ${formatCount(plan.products)}`
          }
        >
          <Table
            label="Products"
            columns={columns}
            rows={products.data}
            rowKey={({ id }) => id}
            empty={
              <EmptyState icon={Package} title="No products yet">
                Add one, or import a spreadsheet of them. A name is enough to start.
              </EmptyState>
            }
          />
        </Panel>
      )}
    </Page>
  );
}
