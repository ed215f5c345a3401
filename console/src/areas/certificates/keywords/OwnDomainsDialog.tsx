import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import type { Keyword } from "../../../api/schema";
import { ActionDialog } from "../../../ui/ActionDialog";
import { TextField } from "../../../ui/TextField";
import { toast } from "../../../ui/Toasts";
import { refreshAfterKeywordChange } from "./queries";
import { splitDomains } from "./rules";

export function OwnDomainsDialog({ keyword, onClose }: { keyword: Keyword; onClose: () => void }) {
  const { keyword_id, value, own_domains } = keyword;
  const [text, setText] = useState(own_domains.join("\n"));

  const save = useMutation({
    mutationFn: () => {
      const body = { own_domains: splitDomains(text) };
      return unwrap(
        api.PATCH("/keywords/{keyword_id}", { params: { path: { keyword_id } }, body }),
      );
    },
    onSuccess: async () => {
      await refreshAfterKeywordChange();
      toast(`Saved the own domains of “${value}”.`);
      onClose();
    },
  });

  return (
    <ActionDialog
      title={`Edit “${value}”`}
      verb="Save"
      request={save}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <TextField
        label="Own domains"
        description="One on each line. Names within them never alert, and names that imitate them score higher. List country and service domains too."
        rows={6}
        autoFocus
        value={text}
        onChange={setText}
      />
    </ActionDialog>
  );
}
