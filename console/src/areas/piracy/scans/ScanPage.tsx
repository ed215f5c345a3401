import { Link, useParams } from "react-router";
import { asSentence } from "../../../api/errors";
import type { ScanView } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { formatTimestamp } from "../../../format/time";
import { Banner } from "../../../ui/Banner";
import { DetailPage } from "../../../ui/DetailPage";
import { Meter } from "../../../ui/Meter";
import { OVERVIEW } from "../overview/home";
import { useMoney } from "../profile/queries";
import { describeKind } from "./columns";
import { Findings } from "./Findings";
import { describeFound, isUnderWay, SCAN_STATUSES } from "./outcome";
import { useScan } from "./queries";
import { SearchesPanel } from "./SearchesPanel";

const header = (scan: ScanView) => ({
  title: describeKind(scan),
  lead: (
    <>
      For <Link to={`/piracy/products/${scan.product_id}`}>{scan.product_name}</Link>,{" "}
      {formatTimestamp(scan.created_at)}
    </>
  ),
});

export function ScanPage() {
  const { id = "" } = useParams();
  return (
    <DetailPage noun="Scan" home={OVERVIEW} query={useScan(id)} header={header}>
      {(scan) => (
        <>
          <Progress scan={scan} />
          <Findings key={id} scan={scan} />
          {scan.searches.length > 0 && <SearchesPanel searches={scan.searches} />}
        </>
      )}
    </DetailPage>
  );
}

function Progress({ scan }: { scan: ScanView }) {
  const money = useMoney();
  const { status, searches, urls_checked, urls_found, est_revenue_loss: loss } = scan;
  const { label, tone } = SCAN_STATUSES[status];
  const cause = scan.error ? asSentence(scan.error) : "";
  const pages = `${formatCount(urls_checked)} of ${formatCount(urls_found)} pages checked.`;

  if (isUnderWay(scan)) {
    const settled = searches.filter(
      ({ state }) => state !== "planned" && state !== "calling",
    ).length;
    return (
      <Banner tone={tone} title={label}>
        {searches.length > 0 && `${settled} of ${searches.length} searches made. `}
        {pages} The scan goes on if you leave this page.
        <Meter share={(settled + urls_checked) / Math.max(1, searches.length + urls_found)} />
      </Banner>
    );
  }
  if (status === "failed") {
    return (
      <Banner tone={tone} title="The scan failed">
        No search was answered, so it says nothing about whether there are copies. {cause}
      </Banner>
    );
  }
  if (status === "partial") {
    return (
      <Banner tone={tone} title="The scan partly failed">
        Some searches were not answered, so copies may have been missed. {cause}
      </Banner>
    );
  }
  return (
    <Banner tone={tone} title="The scan finished">
      {pages} {describeFound(scan)}.{loss > 0 && ` Estimated loss: ${money(loss)}.`}
    </Banner>
  );
}
