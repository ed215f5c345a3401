import { Inbox } from "lucide-react";
import { Link } from "react-router";
import { api, unwrap } from "../../../api/client";
import type { CopyrightSummary } from "../../../api/schema";
import { Age } from "../../../ui/Age";
import { CursorTable } from "../../../ui/CursorTable";
import { EmptyState } from "../../../ui/EmptyState";
import { Page } from "../../../ui/Page";
import { Panel } from "../../../ui/Panel";
import type { Column } from "../../../ui/Table";
import { Deadline } from "../../../ui/Deadline";
import { RequestBadge } from "../copyright/RequestBadge";
import { useRequestList } from "../copyright/useRequestList";

const COLUMNS: Column<CopyrightSummary>[] = [
  {
    header: "Work",
    cell: ({ id, copyright_work_title }) => (
      <Link to={`/requests/${id}`}>
        <strong dir="auto">{copyright_work_title}</strong>
      </Link>
    ),
  },
  { header: "From", cell: ({ complainant_name }) => <bdi>{complainant_name}</bdi> },
  { header: "Status", kind: "brief", cell: ({ status }) => <RequestBadge status={status} /> },
  { header: "Sent", kind: "brief", cell: ({ created_at }) => <Age of={created_at} /> },
  {
    header: "Respond by",
    isLong: true,
    cell: ({ status, response_deadline: at }) =>
      status === "APPROVED_PENDING_CREATOR" && at ? <Deadline at={at} /> : "–",
  },
];

export function InboxPage() {
  const requests = useRequestList(["inbox"], (query) =>
    unwrap(api.GET("/api/creator-copyright/my-requests", { params: { query } })),
  );
  return (
    <Page
      title="Copyright inbox"
      lead="Requests from people who say that your content copies their work. Each was screened before it came here."
    >
      <Panel title="Requests">
        <CursorTable
          label="Requests"
          list={requests}
          columns={COLUMNS}
          empty={
            <EmptyState icon={Inbox} title="No requests">
              If you publish links, add their wallet in <Link to="/settings">Settings</Link>, so
              that requests about them reach you.
            </EmptyState>
          }
        />
      </Panel>
    </Page>
  );
}
