import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useAccount } from "../account/session";
import { api, unwrap } from "../api/client";
import { refresh } from "../api/queryClient";
import type { ChannelKind } from "../api/schema";
import { ActionDialog } from "../ui/ActionDialog";
import { Cluster } from "../ui/Layout";
import { SecretDialog } from "../ui/SecretDialog";
import { Segments } from "../ui/Segments";
import { TextField } from "../ui/TextField";
import { toast } from "../ui/Toasts";
import { CHANNEL_KINDS } from "./kinds";

const TARGET_FIELDS = {
  webhook: {
    label: "URL",
    type: "url",
    description: "Picket posts each message here as signed JSON.",
  },
  slack: {
    label: "URL",
    type: "url",
    description: "The URL of an incoming webhook in your Slack app.",
  },
  email: {
    label: "E-mail address",
    type: "email",
    description: "Such as a team’s shared mailbox.",
  },
} satisfies Record<ChannelKind, object>;

export function NewChannelDialog({ onClose }: { onClose: () => void }) {
  const isAdmin = useAccount().role === "admin";
  const kinds = CHANNEL_KINDS.filter(({ id }) => isAdmin || id !== "email");
  const [kind, setKind] = useState<ChannelKind>("webhook");
  const [target, setTarget] = useState("");

  const add = useMutation({
    mutationFn: () => unwrap(api.POST("/api/notifications/channels", { body: { kind, target } })),
    onSuccess: ({ secret }) => {
      void refresh("channels");
      if (secret) return;
      toast("Channel added.");
      onClose();
    },
    // The answer holds the secret, which should not outlive the dialog.
    gcTime: 0,
  });

  if (add.data?.secret) {
    return (
      <SecretDialog title="The webhook’s signing secret" secret={add.data.secret} onClose={onClose}>
        Your receiver checks the <code>webhook-signature</code> header with it, as Standard Webhooks
        describes.
      </SecretDialog>
    );
  }
  return (
    <ActionDialog
      title="Add a channel"
      verb="Add channel"
      request={add}
      onSubmit={add.mutate}
      onClose={onClose}
    >
      <Cluster>
        <Segments label="Kind" options={kinds} value={kind} onChange={setKind} />
      </Cluster>
      <TextField
        {...TARGET_FIELDS[kind]}
        autoComplete="off"
        isRequired
        value={target}
        onChange={setTarget}
      />
    </ActionDialog>
  );
}
