import { SearchCheck } from "lucide-react";
import { Link } from "react-router";
import type { Finding, ScanView, UrlOutcome } from "../../../api/schema";
import { Badge } from "../../../ui/Badge";
import { Copyable } from "../../../ui/Copyable";
import { ShowMore } from "../../../ui/CursorTable";
import { EmptyState } from "../../../ui/EmptyState";
import { Note } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import { Row, Rows } from "../../../ui/Rows";
import { Table } from "../../../ui/Table";
import { CASE_COLUMNS } from "../cases/columns";
import { useFindings } from "./queries";

const OUTCOMES: Record<UrlOutcome, string> = {
  pending: "Not checked yet",
  infringement: "Has a case",
  excluded: "Left out",
  gone: "Already gone",
  unreachable: "Could not be opened",
};

export function Findings({ scan }: { scan: ScanView }) {
  const findings = useFindings(scan);
  const cases = findings.data?.flatMap((finding) =>
    finding.outcome === "infringement" ? (finding.case ?? []) : [],
  );
  const others = findings.data?.filter(({ outcome }) => outcome !== "infringement") ?? [];
  const isClean = scan.status === "completed" && scan.infringement_count === 0;

  return (
    <>
      <LoadError query={findings} subject="what the scan found" />
      {!findings.isLoadingError && (isClean || scan.infringement_count > 0) && (
        <Panel title="Cases" count={String(scan.infringement_count)}>
          <Table
            label="Cases"
            columns={CASE_COLUMNS}
            rows={cases}
            rowKey={({ id }) => id}
            empty={
              isClean && (
                <EmptyState icon={SearchCheck} title="No copies found">
                  None of the pages that Picket could open offers your product.
                </EmptyState>
              )
            }
          />
        </Panel>
      )}
      {others.length > 0 && (
        <Panel
          title="Other pages"
          description="What else the scan came across, and why it is not counted."
        >
          <Rows label="Other pages">
            {others.map((finding) => (
              <OtherPage key={finding.url} finding={finding} />
            ))}
          </Rows>
        </Panel>
      )}
      <ShowMore list={findings} />
    </>
  );
}

function OtherPage({ finding: { url, outcome, reason, infringement_id } }: { finding: Finding }) {
  return (
    <Row>
      <Copyable text={url} />
      <Note>
        <Badge tone={outcome === "unreachable" ? "warning" : "neutral"}>{OUTCOMES[outcome]}</Badge>{" "}
        {reason}{" "}
        {infringement_id && <Link to={`/piracy/cases/${infringement_id}`}>See its case</Link>}
      </Note>
    </Row>
  );
}
