import { api, unwrap } from "../../../api/client";
import { queryClient } from "../../../api/queryClient";
import { toast } from "../../../ui/Toasts";
import { awaitCheck } from "../../casework/awaitCheck";
import { LivenessCard } from "../../casework/LivenessCard";
import { caseQuery, useChange, type CaseProps } from "../queries";

/** Nothing until the first look. */
export function LivenessPanel({ detail }: CaseProps) {
  const { id, liveness, next_check_at, first_up_at, status } = detail;
  const check = useChange(async () => {
    await unwrap(api.POST("/api/phishing/cases/{id}/check", { params: { path: { id } } }));
    return awaitCheck(detail, () => queryClient.query(caseQuery(id)));
  }, toast);
  if (!liveness) return null;
  return (
    <LivenessCard
      liveness={liveness}
      nextCheckAt={next_check_at}
      wasNeverUp={!first_up_at}
      check={status === "closed" ? undefined : check}
    />
  );
}
