import { ListPlus, ScanSearch } from "lucide-react";
import { useNavigate } from "react-router";
import { api, unwrap } from "../../../api/client";
import type { Product } from "../../../api/schema";
import { Button } from "../../../ui/Button";
import { CursorTable } from "../../../ui/CursorTable";
import { DialogButton } from "../../../ui/DialogButton";
import { EmptyState } from "../../../ui/EmptyState";
import { Panel, PanelBody } from "../../../ui/Panel";
import { ActionError } from "../../../ui/RequestError";
import { useChange } from "../requests";
import { SCAN_COLUMNS } from "./columns";
import { ImportUrlsDialog } from "./ImportUrlsDialog";
import { useCanSearch, useScans } from "./queries";

export function ProductScans({ product: { id, deleted_at } }: { product: Product }) {
  const navigate = useNavigate();
  const scans = useScans(id);
  const canSearch = useCanSearch() !== false;
  const start = useChange(
    () => unwrap(api.POST("/api/scan", { body: { product_id: id } })),
    (scan) => void navigate(`/piracy/scans/${scan.id}`),
  );

  const actions = (
    <>
      <DialogButton
        icon={ListPlus}
        dialog={(close) => <ImportUrlsDialog productId={id} onClose={close} />}
      >
        Add known copies
      </DialogButton>
      <Button
        variant="primary"
        icon={ScanSearch}
        isDisabled={!canSearch}
        isPending={start.isPending}
        onPress={() => start.mutate()}
      >
        Scan now
      </Button>
    </>
  );

  return (
    <Panel title="Scans" actions={!deleted_at && actions}>
      <PanelBody>
        <ActionError error={start.error} />
      </PanelBody>
      <CursorTable
        label="Scans"
        list={scans}
        columns={SCAN_COLUMNS}
        empty={
          <EmptyState icon={ScanSearch} title="Not scanned yet">
            A scan looks for copies, keeps proof of each, and opens a case for it.
          </EmptyState>
        }
      />
    </Panel>
  );
}
