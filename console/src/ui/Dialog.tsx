import { X } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import * as Aria from "react-aria-components";
import { Button } from "./Button";
import styles from "./Dialog.module.css";
import { Stack } from "./Layout";

interface Props {
  title: string;
  /** A sheet slides in from the side, and leaves the page in view. */
  shape?: "box" | "wide" | "sheet";
  role?: "dialog" | "alertdialog";
  /** Whether a click outside closes it. Escape and the close button always do. */
  isDismissable?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** React Aria returns the focus to a dialog's button a frame later, unless that button is gone. */
function rescueFocus() {
  requestAnimationFrame(() =>
    requestAnimationFrame(() => {
      if (document.activeElement === document.body)
        document.querySelector("main")?.focus({ preventScroll: true });
    }),
  );
}

/** Open for as long as it is rendered, so that its state starts afresh each time. */
export function Dialog(props: Props) {
  const { title, shape = "box", role, isDismissable = true, onClose, children } = props;
  useEffect(() => rescueFocus, []);
  return (
    <Aria.ModalOverlay
      className={styles.scrim}
      isOpen
      isDismissable={isDismissable}
      onOpenChange={onClose}
    >
      <Aria.Modal className={styles[shape]}>
        <Aria.Dialog role={role}>
          <Stack>
            <div className={styles.header}>
              <Aria.Heading slot="title">{title}</Aria.Heading>
              <Button variant="quiet" icon={X} aria-label="Close" slot="close" />
            </div>
            {children}
          </Stack>
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}

export function DialogActions({ children }: { children: ReactNode }) {
  return <div className={styles.actions}>{children}</div>;
}
