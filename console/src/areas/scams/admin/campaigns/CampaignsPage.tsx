import { MessageSquareWarning, Plus } from "lucide-react";
import { Link } from "react-router";
import { api, unwrap } from "../../../../api/client";
import type { ScamCampaign } from "../../../../api/schema";
import { countOf, formatCount } from "../../../../format/counts";
import { Age } from "../../../../ui/Age";
import { CursorTable } from "../../../../ui/CursorTable";
import { Button } from "../../../../ui/Button";
import { DialogButton } from "../../../../ui/DialogButton";
import { EmptyState } from "../../../../ui/EmptyState";
import { Page } from "../../../../ui/Page";
import { Panel } from "../../../../ui/Panel";
import { ActionError } from "../../../../ui/RequestError";
import type { Column } from "../../../../ui/Table";
import { toast } from "../../../../ui/Toasts";
import { useCampaigns, useChange } from "../../queries";
import { StatusBadge } from "../../StatusBadge";
import { CATEGORIES } from "../../terms";
import { ExchangePanel } from "../exchange/ExchangePanel";
import { NewCampaignDialog } from "./dialogs";

const COLUMNS: Column<ScamCampaign>[] = [
  {
    header: "Name",
    cell: ({ id, name }) => <Link to={`/admin/scams/campaigns/${id}`}>{name}</Link>,
  },
  { header: "Category", kind: "brief", cell: ({ category }) => CATEGORIES.en[category] },
  { header: "Status", kind: "brief", cell: (campaign) => <StatusBadge campaign={campaign} /> },
  { header: "Variants", kind: "number", cell: ({ variant_count }) => formatCount(variant_count) },
  { header: "Reports", kind: "number", cell: ({ report_count }) => formatCount(report_count) },
  {
    header: "Last report",
    kind: "brief",
    cell: ({ last_seen }) => (last_seen ? <Age of={last_seen} /> : "–"),
  },
];

export function CampaignsPage() {
  const list = useCampaigns();
  const starter = useChange(
    () => unwrap(api.POST("/api/admin/scams/starter")),
    ({ campaigns_added, variants_added }) =>
      toast(
        campaigns_added + variants_added === 0
          ? "The starter families are all here already."
          : `Added ${countOf(campaigns_added, "campaign")} and ${countOf(variants_added, "variant")}.`,
      ),
  );
  const isEmpty = list.data?.length === 0;
  const loadStarter = (
    <Button
      variant={isEmpty ? "primary" : "plain"}
      isPending={starter.isPending}
      onPress={() => starter.mutate()}
    >
      Load the starter families
    </Button>
  );

  return (
    <Page
      title="Campaigns"
      lead="The scams that a checked message can match. Everything here is public."
      actions={
        <DialogButton
          variant={isEmpty ? "plain" : "primary"}
          icon={Plus}
          dialog={(close) => <NewCampaignDialog onClose={close} />}
        >
          Add campaign
        </DialogButton>
      }
    >
      <ActionError error={starter.error} />
      <Panel title="Known campaigns" actions={list.data && !isEmpty && loadStarter}>
        <CursorTable
          label="Campaigns"
          list={list}
          columns={COLUMNS}
          empty={
            <EmptyState
              icon={MessageSquareWarning}
              title="No message can match yet"
              action={loadStarter}
            >
              Start with twenty scams that are common in Canada. They come with example texts in
              English and French, and no reports.
            </EmptyState>
          }
        />
      </Panel>
      <ExchangePanel />
    </Page>
  );
}
