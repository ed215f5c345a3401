import { Card } from "../../../ui/Card";
import { Timeline } from "../../../ui/Timeline";
import type { CaseProps } from "./queries";
import { timelineOf } from "./timeline";

export function TimelinePanel({ detail }: CaseProps) {
  return (
    <Card title="Timeline">
      <Timeline moments={timelineOf(detail)} />
    </Card>
  );
}
