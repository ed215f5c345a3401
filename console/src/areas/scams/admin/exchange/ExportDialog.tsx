import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import { saveFile } from "../../../../browser/saveFile";
import { today } from "../../../../format/time";
import { ActionDialog } from "../../../../ui/ActionDialog";
import { Note } from "../../../../ui/Layout";
import { optionsOf, Select } from "../../../../ui/Select";
import { toast } from "../../../../ui/Toasts";

const FILES = {
  "campaigns.csv": "Campaigns, as CSV",
  "campaigns.jsonl": "Campaigns, as JSON Lines",
  "indicators.csv": "Indicators, as CSV",
  "indicators.jsonl": "Indicators, as JSON Lines",
  "scams.stix.json": "Both, as a STIX 2.1 bundle",
};

export function ExportDialog({ onClose }: { onClose: () => void }) {
  const [file, setFile] = useState<keyof typeof FILES>("campaigns.csv");
  const download = useMutation({
    mutationFn: () =>
      unwrap(
        api.GET("/api/admin/scams/export/{file}", { params: { path: { file } }, parseAs: "blob" }),
      ),
  });

  function save(contents: Blob | undefined) {
    const name = `picket-${today()}-${file}`;
    // An empty answer has no body.
    saveFile(name, contents ?? new Blob());
    toast(`Saved ${name}.`);
    onClose();
  }

  return (
    <ActionDialog
      title="Export"
      verb="Download"
      request={download}
      onSubmit={() => download.mutate(undefined, { onSuccess: save })}
      onClose={onClose}
    >
      <Select label="File" options={optionsOf(FILES)} value={file} onChange={setFile} />
      <Note>Only confirmed indicators are exported. The links in the file are not defanged.</Note>
    </ActionDialog>
  );
}
