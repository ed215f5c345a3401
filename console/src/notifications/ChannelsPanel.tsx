import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { useSignInOptions } from "../account/session";
import { api, unwrap } from "../api/client";
import type { Channel, DeliveryOutcome } from "../api/schema";
import { useCursorList } from "../api/useCursorList";
import { Age } from "../ui/Age";
import { Badge } from "../ui/Badge";
import { Banner } from "../ui/Banner";
import { Button } from "../ui/Button";
import { CursorTable } from "../ui/CursorTable";
import { Cluster, Note } from "../ui/Layout";
import { Panel, PanelBody } from "../ui/Panel";
import { labelOf } from "../ui/Select";
import type { Column } from "../ui/Table";
import { ChannelSwitch, DeleteChannelDialog, TestButton } from "./ChannelControls";
import { CHANNEL_KINDS } from "./kinds";
import { NewChannelDialog } from "./NewChannelDialog";

const COLUMNS: Column<Channel>[] = [
  {
    header: "Channel",
    cell: ({ kind, target, built_in }) => (
      <>
        <strong>{target}</strong>
        <Note>{built_in ? "Your own address" : labelOf(CHANNEL_KINDS, kind)}</Note>
      </>
    ),
  },
  {
    header: "Last delivery",
    cell: ({ last_delivery }) => (last_delivery ? <Delivery {...last_delivery} /> : "None yet"),
  },
  { header: "Alerts", kind: "controls", cell: (channel) => <ChannelSwitch {...channel} /> },
];

export function ChannelsPanel() {
  const channels = useCursorList("channels", () => unwrap(api.GET("/api/notifications/channels")));
  const mailsToFiles = useSignInOptions()?.mail_to_files;
  const [isAdding, setAdding] = useState(false);
  const [doomed, setDoomed] = useState<Channel>();

  const actions: Column<Channel> = {
    header: "Actions",
    kind: "actions",
    cell: (channel) => (
      <>
        {!channel.built_in && (
          <Button
            variant="quiet"
            icon={Trash2}
            aria-label={`Delete ${channel.target}`}
            onPress={() => setDoomed(channel)}
          />
        )}
        <TestButton {...channel} />
      </>
    ),
  };

  return (
    <Panel
      title="Channels"
      description={
        mailsToFiles
          ? "This server sends no mail: it writes each message to mail/ in its data folder."
          : "Each message goes to every channel that is on."
      }
      actions={
        <Button icon={Plus} onPress={() => setAdding(true)}>
          Add channel
        </Button>
      }
    >
      {channels.data?.every(({ enabled }) => !enabled) && (
        <PanelBody>
          <Banner tone="warning">No channel is on, so alerts appear only on this page.</Banner>
        </PanelBody>
      )}
      <CursorTable label="Channels" list={channels} columns={[...COLUMNS, actions]} empty={null} />
      {isAdding && <NewChannelDialog onClose={() => setAdding(false)} />}
      {doomed && <DeleteChannelDialog channel={doomed} onClose={() => setDoomed(undefined)} />}
    </Panel>
  );
}

function Delivery({ at, error }: DeliveryOutcome) {
  return (
    <>
      <Cluster>
        {error ? <Badge tone="danger">Failed</Badge> : <Badge tone="good">Delivered</Badge>}
        <Age of={at} />
      </Cluster>
      {error && <Note>{error}</Note>}
    </>
  );
}
