import { Plus } from "lucide-react";
import { DialogButton } from "../../../../ui/DialogButton";
import { Page } from "../../../../ui/Page";
import { ContestsPanel } from "./ContestsPanel";
import { PublishDialog, RemoveDialog } from "./dialogs";
import { RecordsPanel } from "./RecordsPanel";

export function IndicatorsPage() {
  return (
    <Page
      title="Indicators"
      lead="The numbers, links, addresses and wallets that the public is told were seen in scams."
      actions={
        <>
          <DialogButton dialog={(close) => <RemoveDialog onClose={close} />}>
            Remove a record
          </DialogButton>
          <DialogButton
            variant="primary"
            icon={Plus}
            dialog={(close) => <PublishDialog onClose={close} />}
          >
            Publish an indicator
          </DialogButton>
        </>
      }
    >
      <ContestsPanel />
      <RecordsPanel />
    </Page>
  );
}
