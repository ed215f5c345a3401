import { ImagePlus } from "lucide-react";
import { useState } from "react";
import { FileTrigger } from "react-aria-components";
import { api, unwrap } from "../../../api/client";
import { ActionDialog } from "../../../ui/ActionDialog";
import { Banner } from "../../../ui/Banner";
import { Button } from "../../../ui/Button";
import { Cluster, Note } from "../../../ui/Layout";
import { TextField } from "../../../ui/TextField";
import { toast } from "../../../ui/Toasts";
import { useChange } from "../requests";

const TYPES = ["image/png", "image/jpeg", "image/webp"];
const MAX_BYTES = 4 * 1024 * 1024;

export function UploadDialog({ caseId: id, onClose }: { caseId: string; onClose: () => void }) {
  const [file, setFile] = useState<File>();
  const [description, setDescription] = useState("");
  const isTooLarge = file !== undefined && file.size > MAX_BYTES;
  const upload = useChange(
    () =>
      unwrap(
        api.POST("/api/infringements/{id}/evidence", {
          params: { path: { id }, query: { description } },
          headers: { "Content-Type": "application/octet-stream" },
          body: "",
          bodySerializer: () => file,
        }),
      ),
    () => {
      toast("Added the screenshot.");
      onClose();
    },
  );

  return (
    <ActionDialog
      title="Add a screenshot"
      verb="Add to the evidence"
      isBlocked={!file || isTooLarge}
      request={upload}
      onSubmit={upload.mutate}
      onClose={onClose}
    >
      <p>Evidence cannot be removed, so check that the picture shows nothing private.</p>
      <Cluster>
        <FileTrigger
          acceptedFileTypes={TYPES}
          onSelect={(files) => {
            setFile(files?.[0] ?? file);
            upload.reset();
          }}
        >
          <Button icon={ImagePlus}>{file ? "Choose another" : "Choose a picture"}</Button>
        </FileTrigger>
        {file ? <strong>{file.name}</strong> : <Note>PNG, JPEG or WebP, up to 4 MiB</Note>}
      </Cluster>
      {isTooLarge && <Banner tone="danger">This picture is larger than 4 MiB.</Banner>}
      <TextField
        label="What it shows (optional)"
        isProse
        maxLength={300}
        value={description}
        onChange={setDescription}
      />
    </ActionDialog>
  );
}
