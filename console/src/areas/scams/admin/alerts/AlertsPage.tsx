import { Megaphone, Plus } from "lucide-react";
import { api, unwrap } from "../../../../api/client";
import type { AlertTrigger, ScamAlert } from "../../../../api/schema";
import { formatCount } from "../../../../format/counts";
import { Age } from "../../../../ui/Age";
import { Badge } from "../../../../ui/Badge";
import { ConfirmButton } from "../../../../ui/ConfirmButton";
import { CursorTable } from "../../../../ui/CursorTable";
import { DialogButton } from "../../../../ui/DialogButton";
import { EmptyState } from "../../../../ui/EmptyState";
import { Note } from "../../../../ui/Layout";
import { Page } from "../../../../ui/Page";
import { Panel } from "../../../../ui/Panel";
import type { Column } from "../../../../ui/Table";
import { defang } from "../../defang";
import { SCAMS, useAlerts } from "../../queries";
import { SEVERITIES, SEVERITY_TONES } from "../../terms";
import { describeAudience } from "../audience";
import { NewAlertDialog } from "./NewAlertDialog";
import { TelegramPanel } from "./TelegramPanel";

/** Sending goes on in the background, and the counts follow it. */
const REFRESH_MS = 5000;

const TRIGGERS: Record<AlertTrigger, string> = {
  new_campaign: "Many reports",
  new_region: "New region",
  spike: "Spike",
  manual: "An admin",
};

const COLUMNS: Column<ScamAlert>[] = [
  {
    header: "Alert",
    cell: (alert) => (
      <>
        <strong>{defang(alert.title)}</strong>
        <Note>For subscribers {describeAudience(alert)}</Note>
      </>
    ),
  },
  {
    header: "Severity",
    kind: "brief",
    cell: ({ severity }) => (
      <Badge tone={SEVERITY_TONES[severity]}>{SEVERITIES.en[severity]}</Badge>
    ),
  },
  { header: "Raised by", kind: "brief", cell: ({ trigger }) => TRIGGERS[trigger] },
  { header: "Raised", kind: "brief", cell: ({ created_at }) => <Age of={created_at} /> },
  { header: "Sent to", kind: "number", cell: ({ sent_count }) => formatCount(sent_count) },
  {
    header: "Actions",
    kind: "actions",
    cell: ({ id, title }) => (
      <ConfirmButton
        variant="quiet"
        aria-label={`Withdraw ${title}`}
        question={{
          title: "Withdraw this alert?",
          verb: "Withdraw alert",
          consequence: `“${defang(title)}” leaves the feed, and the digests that have not gone out. What was sent cannot be recalled.`,
          send: () => unwrap(api.DELETE("/api/alerts/{id}", { params: { path: { id } } })),
          refreshes: SCAMS,
          done: "Withdrew the alert.",
        }}
      >
        Withdraw
      </ConfirmButton>
    ),
  },
];

export function AlertsPage() {
  return (
    <Page
      title="Alerts"
      lead="What the public feed shows and subscribers are sent. Picket raises most by itself, when reports climb."
      actions={
        <DialogButton
          variant="primary"
          icon={Plus}
          dialog={(close) => <NewAlertDialog onClose={close} />}
        >
          Write an alert
        </DialogButton>
      }
    >
      <Panel
        title="Published alerts"
        description="Daily and weekly subscribers are counted once their digest has gone."
      >
        <CursorTable
          label="Alerts"
          list={useAlerts({}, REFRESH_MS)}
          columns={COLUMNS}
          empty={
            <EmptyState icon={Megaphone} title="No alerts">
              Write one for a scam that cannot wait for reports.
            </EmptyState>
          }
        />
      </Panel>
      <TelegramPanel />
    </Page>
  );
}
