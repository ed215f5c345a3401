import type { OwnLinkReport } from "../../../../api/schema";
import { Age } from "../../../../ui/Age";
import { Cluster, Note } from "../../../../ui/Layout";
import { Quotation } from "../../../../ui/Quotation";
import { OutcomeBadge } from "../../links/badges";
import { OUTCOMES } from "../../links/words";

export function OwnReport({ report }: { report: OwnLinkReport }) {
  return (
    <>
      <Quotation>{report.reason}</Quotation>
      <Cluster>
        <OutcomeBadge outcome={report.outcome} />
        <Note>
          {OUTCOMES[report.outcome].meaning} Reported <Age of={report.created_at} />
          {report.is_buyer && ", as a buyer"}.
        </Note>
      </Cluster>
    </>
  );
}
