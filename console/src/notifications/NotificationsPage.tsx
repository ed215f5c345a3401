import { useAccount } from "../account/session";
import { FIRST_ADMIN_ID } from "../account/standing";
import { Page } from "../ui/Page";
import { ChannelsPanel } from "./ChannelsPanel";
import { MessagesPanel } from "./MessagesPanel";

export function NotificationsPage() {
  const lead = [
    "Picket alerts once for each suspicious domain, and gathers alerts into one message.",
    useAccount().id === FIRST_ADMIN_ID && "As the first admin, you also get alerts about logs.",
  ];
  return (
    <Page title="Notifications" lead={lead.filter(Boolean).join(" ")}>
      <ChannelsPanel />
      <MessagesPanel />
    </Page>
  );
}
