import { api, unwrap } from "../../../../api/client";
import type { SafelistKind } from "../../../../api/schema";
import { useFields } from "../../../../browser/useFields";
import { ActionDialog } from "../../../../ui/ActionDialog";
import { Cluster, Note } from "../../../../ui/Layout";
import { Segments } from "../../../../ui/Segments";
import { optionsOf } from "../../../../ui/Select";
import { TextField } from "../../../../ui/TextField";
import { toast } from "../../../../ui/Toasts";
import { useChange } from "../../queries";

export const KINDS: Record<SafelistKind, string> = { official: "Official", shared: "Shared" };

const MEANINGS: Record<SafelistKind, string> = {
  official:
    "An organisation’s own. A domain covers its subdomains, links and e-mail addresses, and any records of them are hidden.",
  shared:
    "A host that anybody can use, such as a link shortener. A whole link on it, or an address at it, can still be reported.",
};

export function NewEntryDialog({ onClose }: { onClose: () => void }) {
  const [body, bind] = useFields<{ value: string; kind: SafelistKind }>({
    value: "",
    kind: "official",
  });
  const add = useChange(
    () => unwrap(api.POST("/api/admin/scams/safelist", { body })),
    ({ value }) => {
      toast(`Added ${value}.`);
      onClose();
    },
  );
  return (
    <ActionDialog
      title="Add to the safelist"
      verb="Add entry"
      request={add}
      onSubmit={add.mutate}
      onClose={onClose}
    >
      <TextField
        label="Domain, number, e-mail address or wallet"
        autoFocus
        isRequired
        {...bind("value")}
      />
      <Cluster>
        <Segments label="Kind" options={optionsOf(KINDS)} {...bind("kind")} />
      </Cluster>
      <Note>{MEANINGS[body.kind]}</Note>
    </ActionDialog>
  );
}
