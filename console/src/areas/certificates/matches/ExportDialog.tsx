import { useMutation } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import { saveFile } from "../../../browser/saveFile";
import { formatDate } from "../../../format/time";
import { ActionDialog } from "../../../ui/ActionDialog";
import { Note } from "../../../ui/Layout";
import { toast } from "../../../ui/Toasts";
import styles from "./ExportDialog.module.css";
import { describeFilters, toQuery } from "./filters";
import type { Filters } from "./view";

export function ExportDialog({ filters, onClose }: { filters: Filters; onClose: () => void }) {
  const chips = describeFilters(filters);
  const download = useMutation({
    mutationFn: () =>
      unwrap(api.GET("/export.csv", { params: { query: toQuery(filters) }, parseAs: "blob" })),
  });

  /** Not called once the dialog is closed, so Cancel also drops a download in progress. */
  function save(csv: Blob) {
    const name = `picket-matches-${formatDate(new Date().toISOString())}.csv`;
    saveFile(name, csv);
    toast(`Saved ${name}.`);
    onClose();
  }

  return (
    <ActionDialog
      title="Export matches"
      verb={download.isPending ? "Preparing…" : "Download CSV"}
      request={download}
      onSubmit={() => download.mutate(undefined, { onSuccess: save })}
      onClose={onClose}
    >
      {chips.length === 0 ? (
        <p>No filter is set, so the file will hold all your matches.</p>
      ) : (
        <>
          <p>The file will hold every match that fits these filters, from all pages.</p>
          <ul className={styles.chips} aria-label="Active filters">
            {chips.map((chip) => (
              <li key={chip}>{chip}</li>
            ))}
          </ul>
        </>
      )}
      <Note>CSV in UTF-8, newest first, with times in UTC. Safe to open in a spreadsheet.</Note>
    </ActionDialog>
  );
}
