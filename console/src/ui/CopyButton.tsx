import { Copy } from "lucide-react";
import { Button } from "./Button";
import { toast } from "./Toasts";

async function copy(text: string) {
  try {
    await navigator.clipboard.writeText(text);
    toast("Copied.");
  } catch {
    // Browsers offer no clipboard to a page served over plain HTTP from another machine.
    toast("The browser did not allow copying. Select the text instead.");
  }
}

export function CopyButton({ text, children }: { text: string; children: string }) {
  return (
    <Button icon={Copy} onPress={() => void copy(text)}>
      {children}
    </Button>
  );
}

/** For beside the text itself. `name` says what it is, to a screen reader. */
export function CopyIcon({ text, name }: { text: string; name: string }) {
  return (
    <Button
      variant="quiet"
      icon={Copy}
      aria-label={`Copy ${name}`}
      onPress={() => void copy(text)}
    />
  );
}
