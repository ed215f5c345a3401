import { useQuery } from "@tanstack/react-query";
import { ImagePlus } from "lucide-react";
import { useState } from "react";
import { Button } from "react-aria-components";
import { api, unwrap } from "../../../api/client";
import type { Screenshot } from "../../../api/schema";
import { toDataUrl } from "../../../browser/toDataUrl";
import { formatTimestamp } from "../../../format/time";
import { Copyable } from "../../../ui/Copyable";
import { Dialog } from "../../../ui/Dialog";
import { DialogButton } from "../../../ui/DialogButton";
import { Facts } from "../../../ui/Facts";
import { Cluster, Note, Part } from "../../../ui/Layout";
import { Loaded } from "../../../ui/Loaded";
import styles from "./Screenshots.module.css";
import { UploadDialog } from "./UploadDialog";

export function Screenshots({
  caseId,
  screenshots,
}: {
  caseId: string;
  screenshots: Screenshot[];
}) {
  return (
    <Part title="Screenshots">
      {screenshots.length === 0 ? (
        <Note>Add your own for what Picket cannot see, such as a page behind a login.</Note>
      ) : (
        <ul className={styles.gallery} aria-label="Screenshots">
          {screenshots.map((screenshot) => (
            <li key={screenshot.sha256}>
              <Thumbnail caseId={caseId} screenshot={screenshot} />
            </li>
          ))}
        </ul>
      )}
      <Cluster>
        <DialogButton
          icon={ImagePlus}
          dialog={(close) => <UploadDialog caseId={caseId} onClose={close} />}
        >
          Add a screenshot
        </DialogButton>
      </Cluster>
    </Part>
  );
}

function Thumbnail({ caseId: id, screenshot }: { caseId: string; screenshot: Screenshot }) {
  const { sha256, captured_at } = screenshot;
  const name = screenshot.description ?? "Screenshot";
  const [isOpen, setOpen] = useState(false);
  // An image element cannot send the header that the session needs, and the policy bars blob URLs.
  const image = useQuery({
    queryKey: ["screenshot", sha256],
    queryFn: () =>
      unwrap(
        api.GET("/api/infringements/{id}/evidence/screenshot", {
          params: { path: { id }, query: { sha256 } },
          parseAs: "blob",
        }),
      ).then(toDataUrl),
    staleTime: Infinity,
  });

  return (
    <Loaded query={image} subject="a screenshot">
      {(source) => (
        <>
          <Button
            className={styles.thumbnail}
            aria-label={`Enlarge: ${name}`}
            onPress={() => setOpen(true)}
          >
            <img src={source} alt="" />
          </Button>
          <Note>{name}</Note>
          {isOpen && (
            <Dialog title={name} shape="wide" onClose={() => setOpen(false)}>
              <img className={styles.full} src={source} alt={name} />
              <Facts
                facts={{
                  Uploaded: formatTimestamp(captured_at),
                  Fingerprint: <Copyable text={sha256} name="the fingerprint" />,
                }}
              />
            </Dialog>
          )}
        </>
      )}
    </Loaded>
  );
}
