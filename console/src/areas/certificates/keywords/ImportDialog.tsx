import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import { countOf } from "../../../format/counts";
import { ActionDialog } from "../../../ui/ActionDialog";
import { Button } from "../../../ui/Button";
import { Cluster } from "../../../ui/Layout";
import { toast } from "../../../ui/Toasts";
import { ImportPreview } from "./ImportPreview";
import { ImportSource, NO_SOURCE, type Source } from "./ImportSource";
import { refreshAfterKeywordChange } from "./queries";

/** A file goes as the bytes that were saved, since only the server knows how to decode them. */
function send({ text, file, encoding }: Source, dry_run: boolean) {
  return unwrap(
    api.POST("/keywords/import", {
      params: { query: { dry_run, encoding: file && encoding !== "auto" ? encoding : undefined } },
      headers: { "Content-Type": "text/csv" },
      body: text,
      bodySerializer: (typed) => file ?? typed,
    }),
  );
}

/** Two steps: say what to import, then see what it would change before it does. */
export function ImportDialog({ onClose }: { onClose: () => void }) {
  const [source, setSource] = useState(NO_SOURCE);
  const preview = useMutation({ mutationFn: () => send(source, true) });
  const apply = useMutation({
    mutationFn: () => send(source, false),
    onSuccess: async ({ added, updated }) => {
      await refreshAfterKeywordChange();
      toast(`Added ${countOf(added.length, "keyword")} and updated ${updated.length}.`);
      onClose();
    },
  });

  function goBack() {
    preview.reset();
    apply.reset();
  }

  const report = preview.data;
  const changes = report ? report.added.length + report.updated.length : 0;
  const step = !report
    ? { verb: "Preview", request: preview, onSubmit: preview.mutate }
    : changes === 0
      ? { verb: "Change the list", request: apply, onSubmit: goBack }
      : { verb: `Import ${countOf(changes, "keyword")}`, request: apply, onSubmit: apply.mutate };

  return (
    <ActionDialog title="Import keywords" {...step} onClose={onClose}>
      {report ? (
        <ImportPreview report={report} />
      ) : (
        <ImportSource source={source} onChange={setSource} />
      )}
      {changes > 0 && (
        <Cluster>
          <Button onPress={goBack}>Change the list</Button>
        </Cluster>
      )}
    </ActionDialog>
  );
}
