import { StepCard } from "../../casework/StepCard";
import type { CaseProps } from "./queries";
import { featuredAction, stepOf } from "./step";
import { STEPS } from "./steps";

/** What the case needs from the creator, or else what it is waiting for. */
export function NextStep({ detail }: CaseProps) {
  const step = stepOf(detail);
  const action = featuredAction(detail);
  const { title, Body } = STEPS[step];
  return (
    <StepCard
      step={`${step} ${action?.id ?? ""}`}
      title={title}
      tone={detail.needs ? "warning" : step === "resolved" ? "good" : "neutral"}
    >
      <Body detail={detail} action={action} />
    </StepCard>
  );
}
