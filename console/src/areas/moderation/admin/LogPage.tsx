import { History } from "lucide-react";
import { Link, useSearchParams } from "react-router";
import type { ModerationEvent } from "../../../api/schema";
import { toSearchParams } from "../../../browser/searchParams";
import { useDraft } from "../../../browser/useDraft";
import { Age } from "../../../ui/Age";
import { CursorTable } from "../../../ui/CursorTable";
import { EmptyState } from "../../../ui/EmptyState";
import { Page } from "../../../ui/Page";
import { Panel } from "../../../ui/Panel";
import type { Column } from "../../../ui/Table";
import { SearchField } from "../../../ui/TextField";
import { shortAddress } from "../../../wallet/address";
import { describeEvent } from "../links/words";
import { queuePath } from "./queue/entries";
import { ReporterButton } from "./reporters/ReporterButton";
import { useLog } from "./useLog";

function Actor({ action, actor }: ModerationEvent) {
  if (action === "triggered" || !actor) return "Picket";
  return <bdi title={actor}>{/^0x[0-9a-f]{40}$/.test(actor) ? shortAddress(actor) : actor}</bdi>;
}

const COLUMNS: Column<ModerationEvent>[] = [
  { header: "Event", cell: (event) => <strong>{describeEvent(event)}</strong> },
  {
    header: "Subject",
    cell: ({ action, subject }) =>
      action === "muted" || action === "unmuted" ? (
        <ReporterButton address={subject} />
      ) : (
        <Link to={queuePath({ kind: "link", id: subject })}>{subject}</Link>
      ),
  },
  { header: "By", cell: (event) => <Actor {...event} /> },
  { header: "When", kind: "brief", cell: ({ at }) => <Age of={at} /> },
  { header: "Reason", isLong: true, cell: ({ reason }) => <bdi>{reason ?? "–"}</bdi> },
];

export function LogPage() {
  const [params, setParams] = useSearchParams();
  const slug = params.get("link") ?? "";
  const [draft, edit] = useDraft(slug, (link) =>
    setParams(toSearchParams({ link }), { replace: true }),
  );
  const events = useLog(slug.trim() || undefined);
  return (
    <Page
      title="Moderation log"
      lead="What was done to links and to reporters, by whom and why. Nothing in it can be changed."
    >
      <Panel
        title="Events"
        actions={
          <SearchField
            aria-label="Slug"
            placeholder="A link’s whole slug"
            value={draft}
            onChange={edit}
          />
        }
      >
        <CursorTable
          label="Events"
          list={events}
          columns={COLUMNS}
          rowKey={({ subject, sequence, at }) => `${subject} ${sequence} ${at}`}
          empty={
            <EmptyState icon={History} title="No events">
              {slug ? "No link has this slug." : "The log starts when the first link is published."}
            </EmptyState>
          }
        />
      </Panel>
    </Page>
  );
}
