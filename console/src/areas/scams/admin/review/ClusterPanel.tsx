import { Merge, Split, Trash2 } from "lucide-react";
import { api, unwrap } from "../../../../api/client";
import type { ReviewCluster } from "../../../../api/schema";
import { countOf } from "../../../../format/counts";
import { formatDate } from "../../../../format/time";
import { Age } from "../../../../ui/Age";
import { ConfirmButton } from "../../../../ui/ConfirmButton";
import { DialogButton } from "../../../../ui/DialogButton";
import { Cluster, Note } from "../../../../ui/Layout";
import { Panel, PanelFooter } from "../../../../ui/Panel";
import { Row, Rows } from "../../../../ui/Rows";
import { SCAMS } from "../../queries";
import { IndicatorText, ScamText } from "../../ScamText";
import { nameOf, pathOf } from "./cluster";
import { MergeDialog, PromoteDialog, SplitDialog } from "./dialogs";
import styles from "./review.module.css";

export function ClusterPanel({
  cluster,
  others,
}: {
  cluster: ReviewCluster;
  others: ReviewCluster[];
}) {
  const { report_count, regions, last_seen, expires_at, samples } = cluster;
  return (
    <Panel
      title={nameOf(cluster)}
      count={countOf(report_count, "person", "people")}
      description={
        <>
          Last reported <Age of={last_seen} />
          {regions.length > 0 && ` · ${regions.join(", ")}`} · Deleted on {formatDate(expires_at)}{" "}
          unless reviewed
        </>
      }
    >
      <Rows label="Texts">
        {samples.map(({ id, text, indicators, report_count: reports }) => (
          <Row key={id}>
            <ScamText>{text}</ScamText>
            <div className={styles.facts}>
              <Note>{countOf(reports, "report")}</Note>
              {indicators.map((indicator) => (
                <IndicatorText key={indicator.value} of={indicator} />
              ))}
            </div>
          </Row>
        ))}
      </Rows>
      <PanelFooter>
        <Cluster>
          <DialogButton dialog={(close) => <PromoteDialog cluster={cluster} onClose={close} />}>
            Make a campaign
          </DialogButton>
          <DialogButton
            icon={Merge}
            dialog={(close) => <MergeDialog cluster={cluster} others={others} onClose={close} />}
          >
            Merge
          </DialogButton>
          {samples.length > 1 && (
            <DialogButton
              icon={Split}
              dialog={(close) => <SplitDialog cluster={cluster} onClose={close} />}
            >
              Split
            </DialogButton>
          )}
        </Cluster>
        <ConfirmButton
          variant="quiet"
          icon={Trash2}
          question={{
            title: "Discard this cluster?",
            verb: "Discard cluster",
            consequence: "Its texts, numbers and links are deleted, and nothing is published.",
            send: () => unwrap(api.DELETE("/api/admin/scams/review/{id}", pathOf(cluster))),
            refreshes: SCAMS,
            done: "Discarded the cluster.",
          }}
        >
          Discard
        </ConfirmButton>
      </PanelFooter>
    </Panel>
  );
}
