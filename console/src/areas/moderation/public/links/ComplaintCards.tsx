import { Flag } from "lucide-react";
import { api } from "../../../../api/client";
import type { Link } from "../../../../api/schema";
import { ButtonLink } from "../../../../ui/Button";
import { Card } from "../../../../ui/Card";
import { DialogButton } from "../../../../ui/DialogButton";
import { Cluster } from "../../../../ui/Layout";
import { asWallet, useWalletAddress } from "../../../../wallet/session";
import { ReasonDialog } from "../../ReasonDialog";
import { SignInButton } from "../WalletControl";
import { NoticeDialog } from "./NoticeDialog";
import { OwnReport } from "./OwnReport";

/** The three ways to complain of somebody else's link. */
export function ComplaintCards({ link }: { link: Link }) {
  const wallet = useWalletAddress();
  return (
    <>
      {link.own_report ? (
        <Card title="Your report">
          <OwnReport report={link.own_report} />
        </Card>
      ) : (
        <Card title="Something wrong with it?">
          <p>
            Report a scam, malware or stolen work. Each wallet reports a link once, and a buyer’s
            report counts double.
          </p>
          <Cluster>{wallet ? <ReportButton slug={link.id} /> : <SignInButton />}</Cluster>
        </Card>
      )}
      <Card title="Unlawful, or a copy of your work?">
        <p>
          You need no wallet for these. A legal notice goes to a moderator, and a copyright request
          asks the creator to remove your work.
        </p>
        <Cluster>
          <DialogButton dialog={(close) => <NoticeDialog slug={link.id} onClose={close} />}>
            Send a legal notice
          </DialogButton>
          <ButtonLink to={`/copyright?link=${link.id}`} variant="plain">
            Make a copyright request
          </ButtonLink>
        </Cluster>
      </Card>
    </>
  );
}

function ReportButton({ slug }: { slug: string }) {
  const report = (reason: string) =>
    asWallet((headers) =>
      api.POST("/api/links/{slug}/reports", {
        headers,
        params: { path: { slug } },
        body: { reason },
      }),
    );
  return (
    <DialogButton
      variant="primary"
      icon={Flag}
      dialog={(close) => (
        <ReasonDialog
          title="Report this link"
          verb="Send the report"
          consequence="A report cannot be changed or taken back. A wallet that makes false ones can be muted."
          label="What is wrong"
          readers="The moderators read it, with your address. The creator sees neither."
          send={report}
          done="Report sent."
          onClose={close}
        />
      )}
    >
      Report this link
    </DialogButton>
  );
}
