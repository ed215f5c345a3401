import { Share2 } from "lucide-react";
import { useState } from "react";
import { Button } from "../../../../ui/Button";
import { Cluster } from "../../../../ui/Layout";
import { TextField } from "../../../../ui/TextField";
import { toast } from "../../../../ui/Toasts";
import { useLanguage, useWords } from "../language/context";
import { WORDS } from "./words";

/** Shares a page's address, and never anything that the reader typed. */
export function ShareButton({
  title,
  path,
  hash = "",
}: {
  title: string;
  path: string;
  hash?: string;
}) {
  const words = useWords(WORDS);
  const url = `${location.origin}${path}${useLanguage() === "fr" ? "?lang=fr" : ""}${hash}`;
  const [isShown, setShown] = useState(false);

  async function share() {
    try {
      await navigator.share({ title, url });
    } catch (error) {
      const wasCancelled = error instanceof DOMException && error.name === "AbortError";
      if (!wasCancelled) await copy();
    }
  }

  async function copy() {
    try {
      await navigator.clipboard.writeText(url);
      toast(words.copied);
    } catch {
      setShown(true);
    }
  }

  return (
    <>
      <Cluster>
        <Button icon={Share2} onPress={() => void share()}>
          {words.share}
        </Button>
      </Cluster>
      {isShown && <TextField label={words.copyThis} value={url} isReadOnly autoFocus />}
    </>
  );
}
