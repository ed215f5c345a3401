import { Flag } from "lucide-react";
import { Link } from "react-router";
import { api } from "../../../../api/client";
import { useCursorList } from "../../../../api/useCursorList";
import { EmptyState } from "../../../../ui/EmptyState";
import { Part } from "../../../../ui/Layout";
import { ListPanel } from "../../../../ui/ListPanel";
import { Page } from "../../../../ui/Page";
import { Row } from "../../../../ui/Rows";
import { asWallet, useWalletAddress } from "../../../../wallet/session";
import { MODERATION } from "../../queries";
import { OwnReport } from "./OwnReport";
import { RequireWallet } from "./RequireWallet";

export function OwnReportsPage() {
  return (
    <Page title="My reports" lead="The links that your wallet has reported, and what came of it.">
      <RequireWallet why="Sign in with the wallet that made the reports.">
        <OwnReports />
      </RequireWallet>
    </Page>
  );
}

function OwnReports() {
  const reports = useCursorList([MODERATION, "own reports", useWalletAddress()], (query) =>
    asWallet((headers) => api.GET("/api/my-reports", { headers, params: { query } })),
  );
  return (
    <ListPanel
      title="Reports"
      list={reports}
      empty={
        <EmptyState icon={Flag} title="No reports">
          You can report a link from its page.
        </EmptyState>
      }
    >
      {(report) => (
        <Row key={report.id}>
          <Part title={<Link to={`/links/${report.slug}`}>{report.slug}</Link>}>
            <OwnReport report={report} />
          </Part>
        </Row>
      )}
    </ListPanel>
  );
}
