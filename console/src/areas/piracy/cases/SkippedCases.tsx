import { asSentence } from "../../../api/errors";
import type { Infringement, SkippedCase } from "../../../api/schema";
import { Button } from "../../../ui/Button";
import { Dialog, DialogActions } from "../../../ui/Dialog";
import { Outcome } from "../../../ui/import/ImportPreview";
import { Note } from "../../../ui/Layout";
import { plainWords } from "../words";

export interface BulkProps {
  cases: Infringement[];
  /** Called in place of `onClose` once the request has been made. */
  onDone: () => void;
  onClose: () => void;
}

interface Props {
  cases: Infringement[];
  skipped: SkippedCase[];
}

export function SkippedCases({ cases, skipped }: Props) {
  return (
    <Outcome title="Skipped cases" tone="warning">
      {skipped.map(({ infringement_id, message }) => (
        <li key={infringement_id}>
          {cases.find(({ id }) => id === infringement_id)?.source_url}
          <Note>{asSentence(plainWords(message))}</Note>
        </li>
      ))}
    </Outcome>
  );
}

/** The end of a bulk action that left some of its cases alone. */
export function SkippedDialog({
  summary,
  onClose,
  ...list
}: Props & { summary: string; onClose: () => void }) {
  return (
    <Dialog title="Some cases were skipped" onClose={onClose}>
      <p>{summary}</p>
      <SkippedCases {...list} />
      <DialogActions>
        <Button variant="primary" slot="close">
          Done
        </Button>
      </DialogActions>
    </Dialog>
  );
}
