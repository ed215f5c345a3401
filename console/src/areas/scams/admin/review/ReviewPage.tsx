import { Inbox } from "lucide-react";
import { api, unwrap } from "../../../../api/client";
import { useCursorList } from "../../../../api/useCursorList";
import { ShowMore } from "../../../../ui/CursorTable";
import { EmptyState } from "../../../../ui/EmptyState";
import { Loaded } from "../../../../ui/Loaded";
import { Page } from "../../../../ui/Page";
import { Panel } from "../../../../ui/Panel";
import { SCAMS } from "../../queries";
import { ClusterPanel } from "./ClusterPanel";

export function ReviewPage() {
  const list = useCursorList([SCAMS, "review"], (query) =>
    unwrap(api.GET("/api/admin/scams/review", { params: { query } })),
  );
  return (
    <Page
      title="Review"
      lead="Checked messages that matched nothing, redacted and grouped by wording, the most reported first. Many are genuine, and none is public until you make it so."
    >
      <Loaded query={list} subject="the clusters">
        {(clusters) =>
          clusters.length === 0 ? (
            <Panel title="Clusters">
              <EmptyState icon={Inbox} title="Nothing to review">
                A message that matches no campaign waits here for 30 days.
              </EmptyState>
            </Panel>
          ) : (
            clusters.map((cluster) => (
              <ClusterPanel
                key={cluster.id}
                cluster={cluster}
                others={clusters.filter(({ id }) => id !== cluster.id)}
              />
            ))
          )
        }
      </Loaded>
      <ShowMore list={list} />
    </Page>
  );
}
