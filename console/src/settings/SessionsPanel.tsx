import { useMutation } from "@tanstack/react-query";
import { api, unwrap } from "../api/client";
import { explain } from "../api/errors";
import { refresh } from "../api/queryClient";
import type { Credential } from "../api/schema";
import { useCursorList } from "../api/useCursorList";
import { Badge } from "../ui/Badge";
import { Button } from "../ui/Button";
import { CursorTable } from "../ui/CursorTable";
import { Cluster } from "../ui/Layout";
import { Panel } from "../ui/Panel";
import type { Column } from "../ui/Table";
import { toast } from "../ui/Toasts";
import { CREDENTIAL_COLUMNS } from "./credentialColumns";

const COLUMNS: Column<Credential>[] = [
  {
    header: "Session",
    cell: ({ name, current }) => (
      <Cluster>
        <strong>{name}</strong>
        {current && <Badge tone="good">This browser</Badge>}
      </Cluster>
    ),
  },
  ...CREDENTIAL_COLUMNS,
  {
    header: "Actions",
    kind: "actions",
    cell: (session) => !session.current && <EndSessionButton {...session} />,
  },
];

export function SessionsPanel() {
  const sessions = useCursorList("sessions", (query) =>
    unwrap(api.GET("/api/me/sessions", { params: { query } })),
  );
  return (
    <Panel title="Sessions" description="The browsers in which you are signed in.">
      <CursorTable label="Sessions" list={sessions} columns={COLUMNS} empty={null} />
    </Panel>
  );
}

function EndSessionButton({ id, prefix }: Credential) {
  const end = useMutation({
    mutationFn: () => unwrap(api.DELETE("/api/me/sessions/{id}", { params: { path: { id } } })),
    onSuccess: () => toast("Session ended."),
    onError: (error) => toast(explain(error)),
    onSettled: () => refresh("sessions", "activity"),
  });
  return (
    <Button
      variant="quiet"
      aria-label={`End session ${prefix}`}
      isPending={end.isPending}
      onPress={() => end.mutate()}
    >
      End
    </Button>
  );
}
