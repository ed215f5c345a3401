import { api, unwrap } from "../../../../api/client";
import type { Link, LinkReport } from "../../../../api/schema";
import { useCursorList } from "../../../../api/useCursorList";
import { Age } from "../../../../ui/Age";
import { Badge } from "../../../../ui/Badge";
import { Disclosure } from "../../../../ui/Disclosure";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { ListPanel } from "../../../../ui/ListPanel";
import { Row } from "../../../../ui/Rows";
import { OutcomeBadge } from "../../links/badges";
import { ListingFacts } from "../../links/ListingFacts";
import { nameOf } from "../../links/words";
import { MODERATION, REFRESH_MS } from "../../queries";
import { MuteButton } from "../reporters/MuteButton";
import { ReporterButton } from "../reporters/ReporterButton";
import styles from "./Queue.module.css";

const EDITABLE = ["title", "description", "price_usd", "price_eth"] as const;

export function ReportsPanel({ link }: { link: Link }) {
  const reports = useCursorList(
    [MODERATION, "reports", link.id],
    (query) =>
      unwrap(
        api.GET("/api/admin/links/{slug}/reports", { params: { path: { slug: link.id }, query } }),
      ),
    { refreshMs: () => REFRESH_MS },
  );
  return (
    <ListPanel title="Reports" list={reports} empty={<p>No wallet has reported it.</p>}>
      {(report) => <ReportRow key={report.id} report={report} link={link} />}
    </ListPanel>
  );
}

function ReportRow({ report, link }: { report: LinkReport; link: Link }) {
  const { reporter_address: address, reason, is_buyer, is_muted, outcome, snapshot } = report;
  const wasEdited = EDITABLE.some((field) => snapshot[field] !== link[field]);
  return (
    <Row aside={<MuteButton address={address} isMuted={is_muted} />}>
      <p className={styles.reason} dir="auto">
        {reason}
      </p>
      <Cluster>
        <ReporterButton address={address} />
        <Note>
          <Age of={report.created_at} />
        </Note>
        {is_buyer && <Badge tone="good">Buyer</Badge>}
        {is_buyer == null && <Badge>Not weighed yet</Badge>}
        {is_muted && <Badge>Muted</Badge>}
        {outcome !== "pending" && <OutcomeBadge outcome={outcome} />}
      </Cluster>
      {wasEdited && (
        <Disclosure summary="Edited since: show the link as it was reported">
          <Part title={<bdi>{nameOf(snapshot)}</bdi>}>
            <ListingFacts listing={snapshot} />
          </Part>
        </Disclosure>
      )}
    </Row>
  );
}
