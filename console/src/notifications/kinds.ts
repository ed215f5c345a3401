import type { ChannelKind } from "../api/schema";
import type { Option } from "../ui/Select";

export const CHANNEL_KINDS: Option<ChannelKind>[] = [
  { id: "webhook", label: "Webhook" },
  { id: "slack", label: "Slack" },
  { id: "email", label: "E-mail" },
];
