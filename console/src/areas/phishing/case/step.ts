import type { PhishingCase, PhishingReport, PhishingStatus } from "../../../api/schema";

/** A status, told apart further where that changes what there is to do. */
export type Step = PhishingStatus | "sending" | "unsure" | "vanishing";

type Progress = Pick<PhishingCase, "status" | "round"> & {
  reports: Pick<PhishingReport, "status" | "round" | "deadline_at" | "missed_deadline">[];
  liveness?: { state: string } | null;
};

export function isMailing({ status }: Pick<PhishingReport, "status">): boolean {
  return status === "queued" || status === "sending";
}

/** The deadline of a report of this round that is neither answered nor out of time. */
export function runningDeadline(
  report: Progress["reports"][number],
  { status, round }: Progress,
): string | undefined {
  const isOut = report.status === "sent" || report.status === "unknown";
  const isRunning =
    status === "reported" && report.round === round && isOut && !report.missed_deadline;
  return isRunning ? (report.deadline_at ?? undefined) : undefined;
}

export function takesReports({ status }: Progress): boolean {
  return status !== "capturing" && status !== "resolved" && status !== "closed";
}

export function stepOf(detail: Progress): Step {
  const { status, reports, liveness } = detail;
  if (!takesReports(detail) || status === "watching") return status;
  if (reports.some(isMailing)) return "sending";
  if (liveness?.state === "gone" && status !== "reported") return "vanishing";
  const isUnsure = reports.some(
    (report) => report.status === "unknown" && runningDeadline(report, detail),
  );
  return isUnsure ? "unsure" : status;
}
