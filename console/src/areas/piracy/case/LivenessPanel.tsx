import { api, unwrap } from "../../../api/client";
import { queryClient } from "../../../api/queryClient";
import { toast } from "../../../ui/Toasts";
import { awaitCheck } from "../../casework/awaitCheck";
import { LivenessCard } from "../../casework/LivenessCard";
import { useChange } from "../requests";
import { caseQuery, type CaseProps } from "./queries";

export function LivenessPanel({ detail }: CaseProps) {
  const { id, liveness, next_check_at } = detail;
  const check = useChange(async () => {
    await unwrap(api.POST("/api/infringements/{id}/check", { params: { path: { id } } }));
    return awaitCheck(detail, () => queryClient.query(caseQuery(id)));
  }, toast);
  return <LivenessCard liveness={liveness} nextCheckAt={next_check_at} check={check} />;
}
