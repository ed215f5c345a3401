import type { ReactNode } from "react";
import { Button } from "./Button";
import { CopyButton } from "./CopyButton";
import { Dialog, DialogActions } from "./Dialog";
import styles from "./SecretDialog.module.css";

interface Props {
  title: string;
  secret: string;
  onClose: () => void;
  /** How to use it. */
  children: ReactNode;
}

/** Shows a secret that the server will not give out again. */
export function SecretDialog({ title, secret, onClose, children }: Props) {
  return (
    <Dialog title={title} isDismissable={false} onClose={onClose}>
      <p>
        Copy it now: <strong>it is shown only this once.</strong> {children}
      </p>
      <samp className={styles.token}>{secret}</samp>
      <DialogActions>
        <CopyButton text={secret}>Copy</CopyButton>
        <Button variant="primary" slot="close">
          Done
        </Button>
      </DialogActions>
    </Dialog>
  );
}
