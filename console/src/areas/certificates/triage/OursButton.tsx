import { useMutation } from "@tanstack/react-query";
import { ShieldCheck } from "lucide-react";
import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import { useIsReady } from "../../../api/readiness";
import { refresh } from "../../../api/queryClient";
import type { Match } from "../../../api/schema";
import { ActionDialog } from "../../../ui/ActionDialog";
import { Banner } from "../../../ui/Banner";
import { Button } from "../../../ui/Button";
import { Note } from "../../../ui/Layout";
import { Select } from "../../../ui/Select";
import { toast } from "../../../ui/Toasts";
import { DomainName } from "../matches/DomainName";
import { enclosingDomains } from "../matches/domains";
import { MATCH_KEYS } from "../matches/queries";

/** Adds a match's domain to its keyword's own domains, after naming what that silences. */
export function OursButton({ match }: { match: Match }) {
  // Kept as it was when the button was pressed, whatever a refresh brings.
  const [claimed, setClaimed] = useState<Match>();
  const isReady = useIsReady();
  return (
    <>
      {!match.own && match.keyword_active && (
        <Button icon={ShieldCheck} isDisabled={!isReady} onPress={() => setClaimed(match)}>
          This domain is ours
        </Button>
      )}
      {claimed && <OursDialog match={claimed} onClose={() => setClaimed(undefined)} />}
    </>
  );
}

function OursDialog({ match, onClose }: { match: Match; onClose: () => void }) {
  const { id, matched_keyword, registrable_domain } = match;
  const choices = enclosingDomains(match.domain, registrable_domain);
  const [domain, setDomain] = useState(registrable_domain);

  const claim = useMutation({
    mutationFn: () =>
      unwrap(api.POST("/matches/{id}/ours", { params: { path: { id } }, body: { domain } })),
    onSuccess: async () => {
      await refresh(...MATCH_KEYS, "keywords");
      toast(`${domain} is now an own domain of “${matched_keyword}”.`);
      onClose();
    },
  });

  return (
    <ActionDialog
      title="Is this domain yours?"
      verb="Silence domain"
      request={claim}
      onSubmit={claim.mutate}
      onClose={onClose}
    >
      {choices.length > 1 && (
        <Select
          label="Domain that you control"
          options={choices.map((choice) => ({ id: choice, label: choice }))}
          value={domain}
          onChange={setDomain}
        />
      )}
      <Banner tone="warning">
        <DomainName name={domain} /> and every name under it will stop alerting for “
        <bdi>{matched_keyword}</bdi>”.
      </Banner>
      <Note>
        Do not silence a host that other people also use.{" "}
        {choices.length > 1 && "Choose the narrowest domain that is all yours. "}
        To undo this, edit the keyword’s own domains.
      </Note>
    </ActionDialog>
  );
}
