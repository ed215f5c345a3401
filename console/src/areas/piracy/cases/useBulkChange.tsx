import type { Infringement, SkippedCase } from "../../../api/schema";
import { Button } from "../../../ui/Button";
import { Dialog, DialogActions } from "../../../ui/Dialog";
import { toast } from "../../../ui/Toasts";
import { useChange } from "../requests";
import { SkippedCases } from "./SkippedCases";

export interface BulkProps {
  cases: Infringement[];
  /** Called in place of `onClose` once the request has been made. */
  onDone: () => void;
  onClose: () => void;
}

/** A request about several cases. It ends in a toast, or in `report` if it skipped any. */
export function useBulkChange<Outcome extends { skipped: SkippedCase[] }>(
  { cases, onDone }: BulkProps,
  send: () => Promise<Outcome>,
  summarise: (outcome: Outcome) => string,
) {
  const request = useChange(send, (outcome) => {
    if (outcome.skipped.length > 0) return;
    toast(summarise(outcome));
    onDone();
  });
  const report = request.data?.skipped.length ? (
    <Dialog title="Some cases were skipped" onClose={onDone}>
      <p>{summarise(request.data)}</p>
      <SkippedCases cases={cases} skipped={request.data.skipped} />
      <DialogActions>
        <Button variant="primary" slot="close">
          Done
        </Button>
      </DialogActions>
    </Dialog>
  ) : undefined;
  return [request, report] as const;
}
