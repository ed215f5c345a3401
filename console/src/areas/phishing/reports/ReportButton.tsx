import { DialogButton } from "../../../ui/DialogButton";
import type { CaseProps } from "../queries";
import { ReportDialog } from "./ReportDialog";

export function ReportButton({
  detail,
  ...button
}: CaseProps & { variant?: "primary"; children: string }) {
  return (
    <DialogButton
      {...button}
      dialog={(close) => <ReportDialog detail={detail} onClose={close} />}
    />
  );
}
