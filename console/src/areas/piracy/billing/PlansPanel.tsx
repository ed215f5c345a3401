import type { ReactNode } from "react";
import { PLANS } from "../../../account/standing";
import type { Billing, Plan, PlanTier } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { Badge } from "../../../ui/Badge";
import { Cluster } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { labelOf } from "../../../ui/Select";
import { Table, type Column } from "../../../ui/Table";

function describeInterval(days: number): string {
  if (days === 0) return "None";
  return days === 1 ? "Daily" : `Every ${days} days`;
}

const ALLOWANCES: Column<Plan>[] = [
  { header: "Products", kind: "number", cell: (plan) => formatCount(plan.products) },
  { header: "Scans a day", kind: "number", cell: (plan) => formatCount(plan.scans_per_day) },
  { header: "Notices a day", kind: "number", cell: (plan) => formatCount(plan.notices_per_day) },
  { header: "Scheduled scans", cell: (plan) => describeInterval(plan.scan_interval_days) },
  { header: "Payment complaints", cell: (plan) => (plan.payment_complaints ? "Yes" : "No") },
  { header: "Legal queue", cell: (plan) => (plan.legal_queue ? "Yes" : "No") },
];

export function PlansPanel({
  billing,
  offer,
}: {
  billing: Billing;
  offer: (tier: PlanTier) => ReactNode;
}) {
  const columns: Column<Plan>[] = [
    {
      header: "Plan",
      cell: ({ plan_tier }) => (
        <Cluster>
          <strong>{labelOf(PLANS, plan_tier)}</strong>
          {plan_tier === billing.plan.plan_tier && <Badge tone="good">Yours</Badge>}
        </Cluster>
      ),
    },
    ...ALLOWANCES,
    { header: "Subscribe", kind: "actions", cell: ({ plan_tier }) => offer(plan_tier) },
  ];
  return (
    <Panel
      title="Plans"
      description="A payment complaint goes to whoever takes a pirate’s payments. The legal queue gathers the cases that no notice could close, to take to a lawyer."
    >
      <Table
        label="Plans"
        columns={columns}
        rows={billing.plans}
        rowKey={(plan) => plan.plan_tier}
        empty={null}
      />
    </Panel>
  );
}
