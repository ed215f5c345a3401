import { Button } from "../ui/Button";
import { CopyButton } from "../ui/CopyButton";
import { Dialog, DialogActions } from "../ui/Dialog";
import styles from "./NewTokenDialog.module.css";

interface Props {
  title: string;
  token: string;
  onClose: () => void;
}

export function NewTokenDialog({ title, token, onClose }: Props) {
  return (
    <Dialog title={title} isDismissable={false} onClose={onClose}>
      <p>
        Copy it now: <strong>it is shown only this once.</strong> Send it to the API in the header{" "}
        <code>Authorization: Bearer</code>.
      </p>
      <samp className={styles.token}>{token}</samp>
      <DialogActions>
        <CopyButton text={token}>Copy key</CopyButton>
        <Button variant="primary" slot="close">
          Done
        </Button>
      </DialogActions>
    </Dialog>
  );
}
