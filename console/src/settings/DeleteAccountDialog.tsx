import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useAccount } from "../account/session";
import { api, unwrap } from "../api/client";
import { ActionDialog } from "../ui/ActionDialog";
import { Note } from "../ui/Layout";
import { TextField } from "../ui/TextField";

export function DeleteAccountDialog({ onClose }: { onClose: () => void }) {
  const { username } = useAccount();
  const [typed, setTyped] = useState("");
  const confirm = typed.trim();
  const deletion = useMutation({
    mutationFn: () => unwrap(api.DELETE("/api/me", { params: { query: { confirm } } })),
    // A full load leaves nothing of the account in memory.
    onSuccess: () => location.assign("/sign-in?deleted"),
  });
  return (
    <ActionDialog
      title="Delete your account?"
      verb="Delete account"
      isDestructive
      isBlocked={confirm.normalize().toLowerCase() !== username.normalize().toLowerCase()}
      request={deletion}
      onSubmit={deletion.mutate}
      onClose={onClose}
    >
      <p>
        You are signed out everywhere, and your keywords, matches, products, cases and evidence are
        deleted. <strong>This cannot be undone,</strong> so export your data first.
      </p>
      <Note>
        Notices and reports that have left are not withdrawn. Copyright requests against your
        content are kept.
      </Note>
      <TextField
        label="Your username"
        description={
          <>
            Type{" "}
            <strong>
              <bdi>{username}</bdi>
            </strong>{" "}
            to confirm.
          </>
        }
        autoComplete="off"
        value={typed}
        onChange={setTyped}
      />
    </ActionDialog>
  );
}
