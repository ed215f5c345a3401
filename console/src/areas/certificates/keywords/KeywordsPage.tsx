import { Upload } from "lucide-react";
import { useState } from "react";
import { useIsReady } from "../../../api/readiness";
import { Button } from "../../../ui/Button";
import { Page } from "../../../ui/Page";
import { ImportDialog } from "./ImportDialog";
import { KeywordForm } from "./KeywordForm";
import { KeywordList } from "./KeywordList";

export function KeywordsPage() {
  const isReady = useIsReady();
  const [isImporting, setImporting] = useState(false);
  return (
    <Page
      title="Keywords"
      lead="Picket looks for these, and their look-alikes, in every new certificate."
      actions={
        <Button icon={Upload} isDisabled={!isReady} onPress={() => setImporting(true)}>
          Import
        </Button>
      }
    >
      <KeywordForm />
      <KeywordList />
      {isImporting && <ImportDialog onClose={() => setImporting(false)} />}
    </Page>
  );
}
