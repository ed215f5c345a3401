import { queryOptions } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import type { CaseChange, InfringementDetail } from "../../../api/schema";
import { BUSY_MS, IDLE_MS } from "../../casework/pace";
import { PIRACY } from "../requests";
import { isMailing } from "./step";

/** What each part of a case's page is given. */
export interface CaseProps {
  detail: InfringementDetail;
}

export function caseQuery(id: string) {
  return queryOptions({
    queryKey: [PIRACY, "case", id],
    queryFn: () => unwrap(api.GET("/api/infringements/{id}", { params: { path: { id } } })),
    refetchInterval: ({ state }) => (state.data?.actions.some(isMailing) ? BUSY_MS : IDLE_MS),
  });
}

export function changeCase(id: string, body: CaseChange): Promise<InfringementDetail> {
  return unwrap(api.PATCH("/api/infringements/{id}", { params: { path: { id } }, body }));
}
