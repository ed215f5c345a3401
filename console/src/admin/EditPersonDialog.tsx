import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../api/client";
import { refresh } from "../api/queryClient";
import type { Account } from "../api/schema";
import { ActionDialog } from "../ui/ActionDialog";
import { Note } from "../ui/Layout";
import { Switch } from "../ui/Switch";
import { toast } from "../ui/Toasts";
import { StandingFields } from "./StandingFields";

export function EditPersonDialog({ person, onClose }: { person: Account; onClose: () => void }) {
  const { id, username, role, plan_tier } = person;
  const [standing, setStanding] = useState({ role, plan_tier });
  const [disabled, setDisabled] = useState(person.disabled);

  const save = useMutation({
    mutationFn: () => {
      const body = { ...standing, disabled };
      return unwrap(api.PATCH("/api/admin/users/{id}", { params: { path: { id } }, body }));
    },
    onSuccess: async () => {
      // Admins can edit themselves, which may change what the frame offers them.
      await refresh("people", "account");
      toast(`Saved ${username}.`);
      onClose();
    },
  });

  return (
    <ActionDialog
      title={`Edit ${username}`}
      verb="Save"
      request={save}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <StandingFields value={standing} onChange={setStanding} />
      <div>
        <Switch isSelected={disabled} onChange={setDisabled}>
          Disable this account
        </Switch>
        <Note>Its sessions and API keys stop working. Its data is kept.</Note>
      </div>
    </ActionDialog>
  );
}
