import { useNavigate } from "react-router";
import { api, unwrap } from "../../../api/client";
import { Outcome } from "../../../ui/import/ImportPreview";
import { ImportWizard } from "../../../ui/import/ImportWizard";

const HINT = {
  placeholder: "https://pirate.example/your-course",
  description:
    "One web address on each line, or a spreadsheet with a url column. Picket visits each, and keeps proof of what it finds.",
};

export function ImportUrlsDialog({
  productId,
  onClose,
}: {
  productId: string;
  onClose: () => void;
}) {
  const navigate = useNavigate();
  return (
    <ImportWizard
      title="Add known copies"
      noun="link"
      hint={HINT}
      send={(request) => {
        const query = { ...request.params.query, product_id: productId };
        return unwrap(api.POST("/api/scan/import", { ...request, params: { query } }));
      }}
      countChanges={({ urls }) => urls.length}
      onImported={async ({ scan }) => {
        if (scan) await navigate(`/piracy/scans/${scan.id}`);
      }}
      onClose={onClose}
    >
      {({ urls }) => (
        <Outcome title="To check" tone="good">
          {urls.map((url) => (
            <li key={url}>{url}</li>
          ))}
        </Outcome>
      )}
    </ImportWizard>
  );
}
