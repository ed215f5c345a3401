import type { ComponentProps, ReactNode } from "react";
import { ActionDialog } from "../../../ui/ActionDialog";
import { DialogButton } from "../../../ui/DialogButton";
import { toast } from "../../../ui/Toasts";
import { useChange } from "../queries";

interface Question {
  title: string;
  verb: string;
  consequence: ReactNode;
  isDestructive?: boolean;
  send: () => Promise<unknown>;
  /** Said once it is done. */
  done: string;
}

type Props = Omit<ComponentProps<typeof DialogButton>, "dialog"> & { question: Question };

/** A button that asks before it makes its one request. */
export function ConfirmButton({ question, ...button }: Props) {
  return (
    <DialogButton {...button} dialog={(close) => <Confirmation {...question} onClose={close} />} />
  );
}

function Confirmation({
  consequence,
  isDestructive = true,
  send,
  done,
  ...dialog
}: Question & { onClose: () => void }) {
  const request = useChange(send, () => {
    toast(done);
    dialog.onClose();
  });
  return (
    <ActionDialog
      {...dialog}
      isDestructive={isDestructive}
      request={request}
      onSubmit={() => request.mutate(undefined)}
    >
      <p>{consequence}</p>
    </ActionDialog>
  );
}
