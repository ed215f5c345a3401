import { useState, type ComponentProps, type ReactNode } from "react";
import { Button } from "./Button";

interface Props extends Omit<ComponentProps<typeof Button>, "onPress"> {
  dialog: (close: () => void) => ReactNode;
}

/** A button, and the dialog that it opens. */
export function DialogButton({ dialog, ...button }: Props) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button {...button} onPress={() => setOpen(true)} />
      {isOpen && dialog(() => setOpen(false))}
    </>
  );
}
