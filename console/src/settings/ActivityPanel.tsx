import { History } from "lucide-react";
import { useAccount } from "../account/session";
import { api, unwrap } from "../api/client";
import type { AuditEvent } from "../api/schema";
import { useCursorList } from "../api/useCursorList";
import { formatTimestamp } from "../format/time";
import { CursorTable } from "../ui/CursorTable";
import { EmptyState } from "../ui/EmptyState";
import { Panel } from "../ui/Panel";
import type { Column } from "../ui/Table";
import { describeAction } from "./actions";

export function ActivityPanel() {
  const { id } = useAccount();
  const events = useCursorList("activity", (query) =>
    unwrap(api.GET("/api/me/activity", { params: { query } })),
  );

  const columns: Column<AuditEvent>[] = [
    { header: "Event", cell: ({ action }) => <strong>{describeAction(action)}</strong> },
    { header: "Subject", cell: ({ subject }) => <bdi>{subject}</bdi> },
    { header: "By", cell: ({ actor }) => (actor === id ? "You" : actor) },
    { header: "When", kind: "brief", cell: ({ at }) => formatTimestamp(at) },
  ];

  return (
    <Panel title="Activity" description="Changes to your account, newest first.">
      <CursorTable
        label="Activity"
        list={events}
        columns={columns}
        empty={
          <EmptyState icon={History} title="Nothing yet">
            Sign-ins, verdicts and changes to keywords, products, keys and channels are recorded
            here.
          </EmptyState>
        }
      />
    </Panel>
  );
}
