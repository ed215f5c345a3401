import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import type { ReviewCluster } from "../../../../api/schema";
import { ActionDialog } from "../../../../ui/ActionDialog";
import { LabelledCheckbox } from "../../../../ui/Checkbox";
import { Cluster, Note } from "../../../../ui/Layout";
import { OptionalSelect } from "../../../../ui/OptionalSelect";
import { Segments } from "../../../../ui/Segments";
import { toast } from "../../../../ui/Toasts";
import { defang } from "../../defang";
import { useChange } from "../../queries";
import { CampaignSelect } from "../campaigns/CampaignSelect";
import { DetailFields, detailsOf } from "../campaigns/DetailFields";
import { nameOf, pathOf, toggled } from "./cluster";
import { firstSelection, SelectionFields, toRequest } from "./SelectionFields";

interface Props {
  cluster: ReviewCluster;
  onClose: () => void;
}

export function PromoteDialog({ cluster, onClose }: Props) {
  const [details, setDetails] = useState(detailsOf());
  const [selection, setSelection] = useState(firstSelection(cluster));
  const promote = useChange(
    () =>
      unwrap(
        api.POST("/api/admin/scams/review/{id}/promote", {
          ...pathOf(cluster),
          body: { ...details, ...toRequest(selection) },
        }),
      ),
    ({ name }) => toast(`Published ${name}.`),
  );
  return (
    <ActionDialog
      title="Make a campaign"
      verb="Publish campaign"
      isWide
      request={promote}
      onSubmit={promote.mutate}
      onClose={onClose}
    >
      <DetailFields value={details} onChange={setDetails} />
      <SelectionFields cluster={cluster} value={selection} onChange={setSelection} />
      <Note>
        From now on, messages like these are called a scam. If ten people reported it in the last 24
        hours, an alert goes out.
      </Note>
    </ActionDialog>
  );
}

const DESTINATIONS = [
  { id: "campaign", label: "A campaign" },
  { id: "cluster", label: "Another cluster" },
] as const;

export function MergeDialog({ cluster, others, onClose }: Props & { others: ReviewCluster[] }) {
  const [kind, setKind] = useState<"campaign" | "cluster">("campaign");
  const [target, setTarget] = useState<string>();
  const [selection, setSelection] = useState(firstSelection(cluster));
  const merge = useChange(
    () => {
      const body =
        kind === "campaign"
          ? { campaign_id: target, ...toRequest(selection) }
          : { cluster_id: target };
      return unwrap(api.POST("/api/admin/scams/review/{id}/merge", { ...pathOf(cluster), body }));
    },
    () => toast("Merged the cluster."),
  );
  const choice = { none: "Choose one", value: target, onChange: setTarget };

  return (
    <ActionDialog
      title="Merge this cluster"
      verb={kind === "campaign" ? "Merge and publish" : "Merge clusters"}
      isWide
      isBlocked={!target}
      request={merge}
      onSubmit={merge.mutate}
      onClose={onClose}
    >
      {others.length > 0 && (
        <Cluster>
          <Segments
            label="Merge into"
            options={DESTINATIONS}
            value={kind}
            onChange={(chosen) => {
              setKind(chosen);
              setTarget(undefined);
            }}
          />
        </Cluster>
      )}
      {kind === "campaign" ? (
        <>
          <CampaignSelect label="Campaign" {...choice} />
          <SelectionFields cluster={cluster} value={selection} onChange={setSelection} />
        </>
      ) : (
        <>
          <OptionalSelect
            label="Cluster"
            options={others.map((other) => ({ id: other.id, label: nameOf(other) }))}
            {...choice}
          />
          <Note>Nothing is published. The two wait for review as one.</Note>
        </>
      )}
    </ActionDialog>
  );
}

export function SplitDialog({ cluster, onClose }: Props) {
  const [sample_ids, setIds] = useState<string[]>([]);
  const split = useChange(
    () =>
      unwrap(
        api.POST("/api/admin/scams/review/{id}/split", {
          ...pathOf(cluster),
          body: { sample_ids },
        }),
      ),
    () => {
      toast("Split the cluster.");
      onClose();
    },
  );
  const isBlocked = sample_ids.length === 0 || sample_ids.length === cluster.samples.length;
  return (
    <ActionDialog
      title="Split this cluster"
      verb="Split cluster"
      isBlocked={isBlocked}
      request={split}
      onSubmit={split.mutate}
      onClose={onClose}
    >
      <p>Tick the texts to move to a new cluster. At least one must stay.</p>
      {cluster.samples.map(({ id, text }) => (
        <LabelledCheckbox
          key={id}
          isSelected={sample_ids.includes(id)}
          onChange={(isIn) => setIds(toggled(sample_ids, id, isIn))}
        >
          <bdi>{defang(text)}</bdi>
        </LabelledCheckbox>
      ))}
    </ActionDialog>
  );
}
