import { Copyright } from "lucide-react";
import { Link, useSearchParams } from "react-router";
import { api, unwrap } from "../../../api/client";
import type { CopyrightForAdmin, CopyrightStatus } from "../../../api/schema";
import { chosenIn, toSearchParams } from "../../../browser/searchParams";
import { Age } from "../../../ui/Age";
import { CursorTable } from "../../../ui/CursorTable";
import { EmptyState } from "../../../ui/EmptyState";
import { OptionalSelect } from "../../../ui/OptionalSelect";
import { Page } from "../../../ui/Page";
import { Panel } from "../../../ui/Panel";
import type { Column } from "../../../ui/Table";
import { RequestBadge } from "../copyright/RequestBadge";
import { useRequestList } from "../copyright/useRequestList";
import { REQUEST_STATUSES } from "../copyright/words";
import { queuePath } from "./queue/entries";

const STATUSES = Object.entries(REQUEST_STATUSES).map(([id, { label }]) => ({
  id: id as CopyrightStatus,
  label,
}));

const COLUMNS: Column<CopyrightForAdmin>[] = [
  {
    header: "Work",
    cell: ({ id, copyright_work_title }) => (
      <Link to={queuePath({ kind: "request", id })}>
        <strong dir="auto">{copyright_work_title}</strong>
      </Link>
    ),
  },
  { header: "From", cell: ({ complainant_name }) => <bdi>{complainant_name}</bdi> },
  { header: "Against", cell: (request) => <bdi>{request.infringing_creator_username}</bdi> },
  { header: "Status", kind: "brief", cell: ({ status }) => <RequestBadge status={status} /> },
  { header: "Sent", kind: "brief", cell: ({ created_at }) => <Age of={created_at} /> },
];

export function RequestsPage() {
  const [params, setParams] = useSearchParams();
  const [status] = chosenIn(params, "status", STATUSES);
  const requests = useRequestList(["requests", status], (page) =>
    unwrap(api.GET("/api/creator-copyright/admin/all", { params: { query: { status, ...page } } })),
  );
  return (
    <Page title="All requests" lead="Every copyright request, open or closed, newest first.">
      <Panel
        title="Requests"
        actions={
          <OptionalSelect
            label="Status"
            hideLabel
            none="Any status"
            options={STATUSES}
            value={status}
            onChange={(chosen) => setParams(toSearchParams({ status: chosen }), { replace: true })}
          />
        }
      >
        <CursorTable
          label="Requests"
          list={requests}
          columns={COLUMNS}
          empty={
            <EmptyState icon={Copyright} title="No requests">
              {status ? (
                "None has this status."
              ) : (
                <>
                  They come from the <Link to="/copyright">public form</Link>.
                </>
              )}
            </EmptyState>
          }
        />
      </Panel>
    </Page>
  );
}
