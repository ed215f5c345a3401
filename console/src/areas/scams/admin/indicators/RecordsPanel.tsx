import { Fingerprint, Trash2 } from "lucide-react";
import { api, unwrap } from "../../../../api/client";
import type { IndicatorRecord } from "../../../../api/schema";
import { useCursorList } from "../../../../api/useCursorList";
import { formatCount } from "../../../../format/counts";
import { Age } from "../../../../ui/Age";
import { Badge } from "../../../../ui/Badge";
import { CursorTable } from "../../../../ui/CursorTable";
import { DialogButton } from "../../../../ui/DialogButton";
import { EmptyState } from "../../../../ui/EmptyState";
import { Panel } from "../../../../ui/Panel";
import type { Column } from "../../../../ui/Table";
import { leadOf } from "../../../phishing/lead";
import { OpenCaseButton } from "../../../phishing/OpenCaseButton";
import { spell } from "../../defang";
import { SCAMS } from "../../queries";
import { IndicatorText } from "../../ScamText";
import { INDICATOR_TYPES, RISK_TONES, RISKS } from "../../terms";
import { RemoveDialog } from "./dialogs";
import { RecordLink } from "./RecordLink";

const COLUMNS: Column<IndicatorRecord>[] = [
  {
    header: "Indicator",
    cell: (record) => (
      <>
        <IndicatorText of={record} /> {record.contested && <Badge tone="warning">Contested</Badge>}
      </>
    ),
  },
  { header: "Kind", kind: "brief", cell: ({ type }) => INDICATOR_TYPES.en[type] },
  {
    header: "Risk",
    kind: "brief",
    cell: ({ risk_level }) => <Badge tone={RISK_TONES[risk_level]}>{RISKS.en[risk_level]}</Badge>,
  },
  { header: "Reports", kind: "number", cell: ({ total_reports }) => formatCount(total_reports) },
  {
    header: "Last seen",
    kind: "brief",
    cell: ({ last_seen }) => (last_seen ? <Age of={last_seen} /> : "–"),
  },
  { header: "Public record", kind: "brief", cell: (record) => <RecordLink of={record} /> },
  {
    header: "Phishing",
    kind: "brief",
    cell: (record) => {
      const lead = leadOf(record);
      return lead ? <OpenCaseButton variant="link" lead={lead} name={spell(record)} /> : "–";
    },
  },
  {
    header: "Actions",
    kind: "actions",
    cell: (record) => (
      <DialogButton
        variant="quiet"
        icon={Trash2}
        aria-label={`Remove ${spell(record)}`}
        dialog={(close) => <RemoveDialog indicator={record} onClose={close} />}
      />
    ),
  },
];

export function RecordsPanel() {
  const list = useCursorList([SCAMS, "indicators"], async (query) => {
    const page = await unwrap(api.GET("/api/admin/scams/indicators", { params: { query } }));
    return { ...page, items: page.items.map((record) => ({ ...record, id: record.value })) };
  });
  return (
    <Panel
      title="Confirmed records"
      description="An admin, or three people, stand behind each. The newest come first."
    >
      <CursorTable
        label="Confirmed records"
        list={list}
        columns={COLUMNS}
        empty={
          <EmptyState icon={Fingerprint} title="No confirmed records">
            They come from reports, from campaigns’ texts and from imports.
          </EmptyState>
        }
      />
    </Panel>
  );
}
