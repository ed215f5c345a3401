import { Link } from "react-router";
import type { ScanView } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { formatTimestamp } from "../../../format/time";
import { Badge } from "../../../ui/Badge";
import { Note } from "../../../ui/Layout";
import type { Column } from "../../../ui/Table";
import { describeFound, isUnderWay, SCAN_STATUSES } from "./outcome";

export function describeKind({ scan_type, searches, unavailable }: ScanView): string {
  if (scan_type !== "manual") return "Scheduled scan";
  return searches.length > 0 || unavailable ? "Web search" : "Check of known copies";
}

export const SCAN_COLUMNS: Column<ScanView>[] = [
  {
    header: "Scan",
    cell: (scan) => (
      <>
        <Link to={`/piracy/scans/${scan.id}`}>
          {describeKind(scan)} for <bdi>{scan.product_name}</bdi>
        </Link>
        <Note>{formatTimestamp(scan.created_at)}</Note>
      </>
    ),
  },
  {
    header: "State",
    cell: (scan) => {
      const { label, tone } = SCAN_STATUSES[scan.status];
      return (
        <Badge tone={tone} live={isUnderWay(scan)}>
          {label}
        </Badge>
      );
    },
  },
  { header: "Pages checked", kind: "number", cell: (scan) => formatCount(scan.urls_checked) },
  { header: "Result", cell: describeFound },
];
