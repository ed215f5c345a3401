import { RefreshCw } from "lucide-react";
import { api, unwrap } from "../../../api/client";
import { queryClient } from "../../../api/queryClient";
import type { InfringementDetail, Liveness } from "../../../api/schema";
import { formatTimestamp } from "../../../format/time";
import { Age } from "../../../ui/Age";
import { Badge, type Tone } from "../../../ui/Badge";
import { Button } from "../../../ui/Button";
import { Facts } from "../../../ui/Facts";
import { Stack } from "../../../ui/Layout";
import { Panel, PanelBody } from "../../../ui/Panel";
import { ActionError } from "../../../ui/RequestError";
import { toast } from "../../../ui/Toasts";
import { BUSY_MS, useChange } from "../requests";
import { caseQuery, type CaseProps } from "./queries";

const STATES: Record<Liveness, { label: string; tone: Tone }> = {
  live: { label: "Still online", tone: "warning" },
  gone: { label: "Gone", tone: "good" },
  unknown: { label: "Could not tell", tone: "neutral" },
};

const MOST_LOOKS = 30;

/** The server checks in the background, so this looks at the case until the result is in. */
async function checkNow({ id, liveness: before }: InfringementDetail): Promise<string> {
  await unwrap(api.POST("/api/infringements/{id}/check", { params: { path: { id } } }));
  for (let look = 0; look < MOST_LOOKS; look++) {
    await new Promise((resolve) => setTimeout(resolve, BUSY_MS));
    const { liveness } = await queryClient.query(caseQuery(id));
    if (liveness.checked_at !== before.checked_at) return `Checked. ${liveness.reason}`;
  }
  return "The check has not finished yet. Its result will appear on the case.";
}

export function LivenessPanel({ detail }: CaseProps) {
  const check = useChange(() => checkNow(detail), toast);
  const { state, reason, checked_at, last_live_at, gone_since } = detail.liveness;
  return (
    <Panel
      title="Is it still there?"
      actions={
        <Button icon={RefreshCw} isPending={check.isPending} onPress={() => check.mutate()}>
          {check.isPending ? "Checking…" : "Check now"}
        </Button>
      }
    >
      <PanelBody>
        <Stack>
          <ActionError error={check.error} />
          <p>
            <Badge tone={STATES[state].tone} live>
              {STATES[state].label}
            </Badge>{" "}
            {reason}
          </p>
          <Facts
            facts={{
              Checked: <Age of={checked_at} />,
              "Last seen online":
                state !== "live" && last_live_at ? <Age of={last_live_at} /> : null,
              "Gone since": gone_since && formatTimestamp(gone_since),
              "Next check": detail.next_check_at
                ? formatTimestamp(detail.next_check_at)
                : "None is planned",
            }}
          />
        </Stack>
      </PanelBody>
    </Panel>
  );
}
