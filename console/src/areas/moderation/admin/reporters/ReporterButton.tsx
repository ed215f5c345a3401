import { api, unwrap } from "../../../../api/client";
import { useCursorList } from "../../../../api/useCursorList";
import { Age } from "../../../../ui/Age";
import { Copyable } from "../../../../ui/Copyable";
import { Dialog } from "../../../../ui/Dialog";
import { DialogButton } from "../../../../ui/DialogButton";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { ListPanel } from "../../../../ui/ListPanel";
import { Quotation } from "../../../../ui/Quotation";
import { Row } from "../../../../ui/Rows";
import { shortAddress } from "../../../../wallet/address";
import { OutcomeBadge } from "../../links/badges";
import { MODERATION } from "../../queries";

/** A reporter's address, which opens all that they have reported. */
export function ReporterButton({ address }: { address: string }) {
  return (
    <DialogButton
      variant="link"
      aria-label={`Reports from ${shortAddress(address)}`}
      dialog={(close) => <ReporterSheet address={address} onClose={close} />}
    >
      <code>{shortAddress(address)}</code>
    </DialogButton>
  );
}

function ReporterSheet({ address, onClose }: { address: string; onClose: () => void }) {
  const reports = useCursorList([MODERATION, "reporter", address], (query) =>
    unwrap(
      api.GET("/api/admin/reporters/{address}/reports", { params: { path: { address }, query } }),
    ),
  );
  return (
    <Dialog title="Reporter" shape="sheet" onClose={onClose}>
      <Copyable text={address} name="the address" />
      <ListPanel
        title="Their reports"
        list={reports}
        empty={<p>This wallet has reported nothing.</p>}
      >
        {({ id, slug, reason, outcome, created_at }) => (
          <Row key={id}>
            <Part title={slug}>
              <Quotation>{reason}</Quotation>
              <Cluster>
                <OutcomeBadge outcome={outcome} />
                <Note>
                  <Age of={created_at} />
                </Note>
              </Cluster>
            </Part>
          </Row>
        )}
      </ListPanel>
    </Dialog>
  );
}
