import { PLANS, ROLES } from "../account/standing";
import type { Account } from "../api/schema";
import { Select } from "../ui/Select";

export type Standing = Pick<Account, "role" | "plan_tier">;

interface Props {
  value: Standing;
  onChange: (value: Standing) => void;
}

export function StandingFields({ value, onChange }: Props) {
  return (
    <>
      <Select
        label="Role"
        options={ROLES}
        value={value.role}
        onChange={(role) => onChange({ ...value, role })}
      />
      <Select
        label="Plan"
        options={PLANS}
        value={value.plan_tier}
        onChange={(plan_tier) => onChange({ ...value, plan_tier })}
      />
    </>
  );
}
