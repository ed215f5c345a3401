import { Tags } from "lucide-react";
import { useState } from "react";
import { countOf } from "../../../format/counts";
import { Button } from "../../../ui/Button";
import { Dialog } from "../../../ui/Dialog";
import { KeywordForm } from "../keywords/KeywordForm";
import { KeywordList } from "../keywords/KeywordList";
import { useActiveKeywords } from "../keywords/queries";

/** Counts the keywords, and edits them without losing the dashboard's filters. */
export function KeywordShortcut() {
  const { data } = useActiveKeywords();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={Tags} aria-haspopup="dialog" onPress={() => setOpen(true)}>
        {data ? countOf(data.total, "keyword") : "Keywords"}
      </Button>
      {isOpen && (
        <Dialog title="Keywords" shape="sheet" onClose={() => setOpen(false)}>
          <KeywordForm />
          <KeywordList />
        </Dialog>
      )}
    </>
  );
}
