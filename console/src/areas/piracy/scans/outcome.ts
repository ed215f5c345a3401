import type { ScanStatus, ScanView } from "../../../api/schema";
import { countOf } from "../../../format/counts";
import type { Tone } from "../../../ui/Badge";

export const SCAN_STATUSES: Record<ScanStatus, { label: string; tone: Tone }> = {
  pending: { label: "Waiting to start", tone: "neutral" },
  running: { label: "Scanning", tone: "neutral" },
  completed: { label: "Finished", tone: "good" },
  partial: { label: "Partly failed", tone: "warning" },
  failed: { label: "Failed", tone: "danger" },
};

export function isUnderWay({ status }: Pick<ScanView, "status">): boolean {
  return status === "pending" || status === "running";
}

type Counts = Pick<ScanView, "status" | "infringement_count" | "new_infringement_count">;

/** Only a scan that completed may say that it found nothing. */
export function describeFound(scan: Counts): string {
  const { status, infringement_count: count, new_infringement_count: fresh } = scan;
  const cases = `${countOf(count, "case")}, ${fresh} new`;
  if (status === "completed") return count > 0 ? cases : "No copies found";
  if (isUnderWay(scan)) return count > 0 ? `${cases} so far` : "Not known yet";
  return count > 0 ? `${cases}; there may be more` : "Not known";
}
