import type { ReactNode } from "react";
import { Form } from "react-aria-components";
import { Button } from "./Button";
import { Dialog, DialogActions } from "./Dialog";
import { Stack } from "./Layout";
import { ActionError } from "./RequestError";

interface Props {
  title: string;
  /** The label of the button that goes ahead. */
  verb: string;
  isDestructive?: boolean;
  isWide?: boolean;
  /** True while there is nothing to go ahead with. */
  isBlocked?: boolean;
  /** The request behind the button. If it fails, the dialog stays open and says why. */
  request: { isPending: boolean; error: Error | null };
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog that ends in one request: a confirmation, or a short form. A stray click leaves it open. */
export function ActionDialog(props: Props) {
  const { title, verb, isDestructive, isWide, isBlocked, request, onSubmit, onClose, children } =
    props;
  return (
    <Dialog
      title={title}
      shape={isWide ? "wide" : "box"}
      role={isDestructive ? "alertdialog" : "dialog"}
      isDismissable={false}
      onClose={onClose}
    >
      <Form
        onSubmit={(event) => {
          event.preventDefault();
          if (!request.isPending && !isBlocked) onSubmit();
        }}
      >
        <Stack>
          {children}
          <ActionError error={request.error} />
          <DialogActions>
            <Button slot="close" autoFocus={isDestructive}>
              Cancel
            </Button>
            <Button
              type="submit"
              variant={isDestructive ? "danger" : "primary"}
              isDisabled={isBlocked}
              isPending={request.isPending}
            >
              {verb}
            </Button>
          </DialogActions>
        </Stack>
      </Form>
    </Dialog>
  );
}
