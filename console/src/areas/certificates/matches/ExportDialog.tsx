import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import { saveFile } from "../../../browser/saveFile";
import { today } from "../../../format/time";
import { ActionDialog } from "../../../ui/ActionDialog";
import { Cluster, Note } from "../../../ui/Layout";
import { Segments } from "../../../ui/Segments";
import { labelOf } from "../../../ui/Select";
import { Switch } from "../../../ui/Switch";
import { toast } from "../../../ui/Toasts";
import styles from "./ExportDialog.module.css";
import { describeFilters, toQuery } from "./filters";
import type { Filters } from "./view";

/** Each is named by the ending of its path and of its file. */
const FORMATS = [
  { id: "csv", label: "CSV" },
  { id: "jsonl", label: "JSON Lines" },
  { id: "stix.json", label: "STIX 2.1" },
] as const;

type Format = (typeof FORMATS)[number]["id"];

const NOTES: Record<Format, string> = {
  csv: "UTF-8, newest first, with times in UTC. Safe to open in a spreadsheet.",
  jsonl: "One match on each line, with every field. For scripts and SIEMs.",
  "stix.json":
    "A bundle of indicators for a threat intelligence platform. False matches and own domains are labelled benign.",
};

export function ExportDialog({ filters, onClose }: { filters: Filters; onClose: () => void }) {
  const [format, setFormat] = useState<Format>("csv");
  const [hasAllColumns, setAllColumns] = useState(false);
  const chips = describeFilters(filters);

  const download = useMutation({
    mutationFn: () => {
      const columns = format === "csv" && hasAllColumns ? ["all"] : undefined;
      const query = { ...toQuery(filters), columns };
      return unwrap(api.GET(`/export.${format}`, { params: { query }, parseAs: "blob" }));
    },
  });

  /** Not called once the dialog is closed, so Cancel also drops a download in progress. */
  function save(contents: Blob) {
    const name = `picket-matches-${today()}.${format}`;
    saveFile(name, contents);
    toast(`Saved ${name}.`);
    onClose();
  }

  return (
    <ActionDialog
      title="Export matches"
      verb={download.isPending ? "Preparing…" : `Download ${labelOf(FORMATS, format)}`}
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
      <Cluster>
        <Segments label="Format" options={FORMATS} value={format} onChange={setFormat} />
      </Cluster>
      <Note>{NOTES[format]}</Note>
      {format === "csv" && (
        <Switch isSelected={hasAllColumns} onChange={setAllColumns}>
          All columns, with risk, reasons and verdict
        </Switch>
      )}
    </ActionDialog>
  );
}
