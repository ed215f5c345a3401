import { useFields } from "../../../browser/useFields";
import { ActionDialog } from "../../../ui/ActionDialog";
import { DialogButton } from "../../../ui/DialogButton";
import { Note } from "../../../ui/Layout";
import { TextField } from "../../../ui/TextField";
import { toast } from "../../../ui/Toasts";
import { InfrastructureCard } from "../../casework/InfrastructureCard";
import { useContacts } from "../contacts/queries";
import { useChange } from "../requests";
import { changeCase, type CaseProps } from "./queries";

export function PartiesPanel({ detail }: CaseProps) {
  const found = detail.infrastructure;
  const processor = useContacts().data?.find(({ id }) => id === found.payment_processor);
  return (
    <InfrastructureCard
      found={found}
      payments={processor?.name ?? found.payment_processor}
      actions={
        <DialogButton dialog={(close) => <HostDialog detail={detail} onClose={close} />}>
          {found.hosting_provider ? "Change host" : "Enter the host"}
        </DialogButton>
      }
    >
      {found.cdn && !found.hosting_provider && (
        <Note>
          {found.cdn} hides the real host, and usually names it in answer to a notice. Enter it here
          when it does.
        </Note>
      )}
    </InfrastructureCard>
  );
}

function HostDialog({
  detail: { id, infrastructure },
  onClose,
}: CaseProps & { onClose: () => void }) {
  const [host, bind] = useFields({
    hosting_provider: infrastructure.hosting_provider ?? "",
    abuse_contact: infrastructure.abuse_contact ?? "",
  });
  const save = useChange(
    () => changeCase(id, host),
    () => {
      toast("Saved the host.");
      onClose();
    },
  );
  return (
    <ActionDialog
      title="Who hosts this site?"
      verb="Save host"
      request={save}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <p>
        The host is the company whose servers hold the copy, so it can take it down. Picket writes
        to it when its turn comes.
      </p>
      <TextField label="Host’s name" autoFocus isRequired {...bind("hosting_provider")} />
      <TextField
        label="Its e-mail address for abuse"
        type="email"
        isRequired
        {...bind("abuse_contact")}
      />
    </ActionDialog>
  );
}
