import { MicOff } from "lucide-react";
import { api, unwrap } from "../../../../api/client";
import type { LinkReporter } from "../../../../api/schema";
import { useCursorList } from "../../../../api/useCursorList";
import { Age } from "../../../../ui/Age";
import { CursorTable } from "../../../../ui/CursorTable";
import { EmptyState } from "../../../../ui/EmptyState";
import { Page } from "../../../../ui/Page";
import { Panel } from "../../../../ui/Panel";
import type { Column } from "../../../../ui/Table";
import { MODERATION } from "../../queries";
import { MuteButton } from "./MuteButton";
import { ReporterButton } from "./ReporterButton";

const COLUMNS: Column<LinkReporter>[] = [
  { header: "Wallet", cell: ({ address }) => <ReporterButton address={address} /> },
  { header: "By", cell: ({ muting }) => muting?.by },
  { header: "Since", kind: "brief", cell: ({ muting }) => muting && <Age of={muting.at} /> },
  { header: "Reason", isLong: true, cell: ({ muting }) => <bdi>{muting?.reason}</bdi> },
  {
    header: "Actions",
    kind: "actions",
    cell: ({ address }) => <MuteButton address={address} isMuted />,
  },
];

export function MutedPage() {
  const muted = useCursorList([MODERATION, "muted"], (query) =>
    unwrap(api.GET("/api/admin/reporters", { params: { query } })),
  );
  return (
    <Page
      title="Muted wallets"
      lead="Wallets that abused reporting. They cannot report, and their waiting reports do not count."
    >
      <Panel title="Wallets">
        <CursorTable
          label="Wallets"
          list={muted}
          columns={COLUMNS}
          rowKey={({ address }) => address}
          empty={
            <EmptyState icon={MicOff} title="Nobody is muted">
              In the queue, each report has a button that mutes its wallet.
            </EmptyState>
          }
        />
      </Panel>
    </Page>
  );
}
