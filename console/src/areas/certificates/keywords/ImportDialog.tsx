import { api, unwrap } from "../../../api/client";
import type { ImportedKeyword } from "../../../api/schema";
import { countOf } from "../../../format/counts";
import { Outcome } from "../../../ui/import/ImportPreview";
import { ImportWizard } from "../../../ui/import/ImportWizard";
import { toast } from "../../../ui/Toasts";
import { refreshAfterKeywordChange } from "./queries";

const HINT = {
  placeholder: "brand, brand.example\nproduct",
  description:
    "A keyword on each line, followed by its own domains. Cells copied from a spreadsheet work too.",
};

const keywordLine = ({ value, own_domains }: ImportedKeyword) => (
  <li key={value}>
    <bdi>{value}</bdi> <code>{own_domains.join(", ")}</code>
  </li>
);

export function ImportDialog({ onClose }: { onClose: () => void }) {
  return (
    <ImportWizard
      title="Import keywords"
      noun="keyword"
      hint={HINT}
      send={(request) => unwrap(api.POST("/keywords/import", request))}
      countChanges={({ added, updated }) => added.length + updated.length}
      countKnown={({ unchanged }) => unchanged.length}
      onImported={async ({ added, updated }) => {
        await refreshAfterKeywordChange();
        toast(`Added ${countOf(added.length, "keyword")} and updated ${updated.length}.`);
      }}
      onClose={onClose}
    >
      {({ added, updated }) => (
        <>
          <Outcome title="To add" tone="good">
            {added.map(keywordLine)}
          </Outcome>
          <Outcome title="To update with more own domains" tone="neutral">
            {updated.map(keywordLine)}
          </Outcome>
        </>
      )}
    </ImportWizard>
  );
}
