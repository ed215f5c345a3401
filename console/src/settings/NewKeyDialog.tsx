import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { NewTokenDialog } from "../account/NewTokenDialog";
import { api, unwrap } from "../api/client";
import { refresh } from "../api/queryClient";
import { ActionDialog } from "../ui/ActionDialog";
import { Select } from "../ui/Select";
import { TextField } from "../ui/TextField";

const NEVER = 0;
const LIFETIMES = [
  { id: 30, label: "In 30 days" },
  { id: 90, label: "In 90 days" },
  { id: 365, label: "In a year" },
  { id: NEVER, label: "Never" },
];

export function NewKeyDialog({ onClose }: { onClose: () => void }) {
  const [name, setName] = useState("");
  const [days, setDays] = useState(90);
  const create = useMutation({
    mutationFn: () => {
      const body = { name, expires_in_days: days === NEVER ? null : days };
      return unwrap(api.POST("/api/me/keys", { body }));
    },
    onSuccess: () => void refresh("keys", "activity"),
    // The answer holds the secret, which should not outlive the dialog.
    gcTime: 0,
  });

  if (create.data) {
    return <NewTokenDialog title="Your new API key" token={create.data.token} onClose={onClose} />;
  }
  return (
    <ActionDialog
      title="New API key"
      verb="Create key"
      request={create}
      onSubmit={create.mutate}
      onClose={onClose}
    >
      <TextField
        label="Name"
        description="What will use it, so that you know what revoking it stops."
        autoFocus
        isRequired
        maxLength={64}
        value={name}
        onChange={setName}
      />
      <Select label="Expires" options={LIFETIMES} value={days} onChange={setDays} />
    </ActionDialog>
  );
}
