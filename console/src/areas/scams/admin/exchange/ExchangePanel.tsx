import { useQuery } from "@tanstack/react-query";
import { Download, Upload } from "lucide-react";
import type { ComponentType } from "react";
import { api, unwrap } from "../../../../api/client";
import { hasStatus } from "../../../../api/errors";
import { DialogButton } from "../../../../ui/DialogButton";
import { Note } from "../../../../ui/Layout";
import { Panel } from "../../../../ui/Panel";
import { Row, Rows } from "../../../../ui/Rows";
import { SCAMS } from "../../queries";
import { ExportDialog } from "./ExportDialog";
import { ImportCafcDialog, ImportCampaignsDialog, ImportIndicatorsDialog } from "./imports";

export function ExchangePanel() {
  const cafc = useQuery({
    queryKey: [SCAMS, "cafc"],
    queryFn: () =>
      unwrap(api.GET("/api/admin/scams/cafc")).catch((error: unknown) => {
        if (hasStatus(error, 404)) return null;
        throw error;
      }),
  }).data;

  return (
    <Panel
      title="Import and export"
      description="Every import shows a preview first."
      actions={
        <DialogButton icon={Download} dialog={(close) => <ExportDialog onClose={close} />}>
          Export
        </DialogButton>
      }
    >
      <Rows label="Imports">
        <Import name="Campaigns" Dialog={ImportCampaignsDialog}>
          Scams and their texts. A campaign that is here already gains the new texts.
        </Import>
        <Import name="Indicators" Dialog={ImportIndicatorsDialog}>
          Numbers, links, addresses and wallets. Each is published as confirmed.
        </Import>
        <Import name="Anti-Fraud Centre figures" Dialog={ImportCafcDialog}>
          {`The losses shown with each campaign. ${cafc ? `Loaded for ${cafc.first_date} to ${cafc.last_date}.` : cafc === null ? "None are loaded." : ""}`}
        </Import>
      </Rows>
    </Panel>
  );
}

function Import({
  name,
  Dialog,
  children,
}: {
  name: string;
  Dialog: ComponentType<{ onClose: () => void }>;
  children: string;
}) {
  return (
    <Row
      aside={
        <DialogButton
          icon={Upload}
          aria-label={`Import ${name}`}
          dialog={(close) => <Dialog onClose={close} />}
        >
          Import
        </DialogButton>
      }
    >
      <strong>{name}</strong>
      <Note>{children}</Note>
    </Row>
  );
}
