import { Button } from "../../../ui/Button";
import { ConfirmButton } from "../../../ui/ConfirmButton";
import { Cluster } from "../../../ui/Layout";
import { ActionError } from "../../../ui/RequestError";
import { toast } from "../../../ui/Toasts";
import { PHISHING, setClosed, useChange, type CaseProps } from "../queries";

export function CloseButton({ detail }: CaseProps) {
  return (
    <ConfirmButton
      question={{
        title: "Close this case?",
        verb: "Close case",
        consequence:
          "Picket stops checking the site, and cancels any report that has not left. The evidence is kept, and you can reopen the case.",
        isDestructive: false,
        send: () => setClosed(detail.id, true),
        refreshes: PHISHING,
        done: "Closed the case.",
      }}
    >
      Close case
    </ConfirmButton>
  );
}

export function ReopenButton({ detail }: CaseProps) {
  const reopen = useChange(
    () => setClosed(detail.id, false),
    () => toast("Reopened the case."),
  );
  return (
    <>
      <ActionError error={reopen.error} />
      <Cluster>
        <Button isPending={reopen.isPending} onPress={() => reopen.mutate()}>
          Reopen case
        </Button>
      </Cluster>
    </>
  );
}
