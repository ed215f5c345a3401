import { useMutation } from "@tanstack/react-query";
import { CircleCheck } from "lucide-react";
import { api, unwrap } from "../../api/client";
import { explain } from "../../api/errors";
import { refresh } from "../../api/queryClient";
import type { ParkedJob } from "../../api/schema";
import { useCursorList } from "../../api/useCursorList";
import { Age } from "../../ui/Age";
import { Button } from "../../ui/Button";
import { CursorTable } from "../../ui/CursorTable";
import { EmptyState } from "../../ui/EmptyState";
import { Note } from "../../ui/Layout";
import { Panel } from "../../ui/Panel";
import type { Column } from "../../ui/Table";
import { toast } from "../../ui/Toasts";
import { OPERATIONS, REFRESH_MS } from "./queries";

const COLUMNS: Column<ParkedJob>[] = [
  {
    header: "Job and last error",
    cell: ({ kind, last_error }) => (
      <>
        <code>{kind}</code>
        <Note>{last_error}</Note>
      </>
    ),
  },
  { header: "Attempts", kind: "number", cell: ({ attempts }) => attempts },
  { header: "Created", kind: "brief", cell: ({ created_at }) => <Age of={created_at} /> },
  { header: "Parked", kind: "brief", cell: ({ parked_at }) => <Age of={parked_at} /> },
  { header: "Actions", kind: "actions", cell: (job) => <RetryButton {...job} /> },
];

export function ParkedJobsPanel() {
  const jobs = useCursorList(
    [OPERATIONS, "parked"],
    (query) => unwrap(api.GET("/api/admin/jobs", { params: { query } })),
    { refreshMs: () => REFRESH_MS },
  );
  return (
    <Panel title="Parked jobs" description="Work that kept failing. Fix the cause, then retry.">
      <CursorTable
        label="Parked jobs"
        list={jobs}
        columns={COLUMNS}
        empty={
          <EmptyState icon={CircleCheck} title="Nothing is parked">
            Every job has finished, or is still being retried by itself.
          </EmptyState>
        }
      />
    </Panel>
  );
}

function RetryButton({ id, kind }: ParkedJob) {
  const retry = useMutation({
    mutationFn: () => unwrap(api.POST("/api/admin/jobs/{id}/retry", { params: { path: { id } } })),
    onSuccess: () => toast("The job is queued again."),
    onError: (error) => toast(explain(error)),
    onSettled: () => refresh(OPERATIONS),
  });
  return (
    <Button aria-label={`Retry ${kind}`} isPending={retry.isPending} onPress={() => retry.mutate()}>
      Retry
    </Button>
  );
}
