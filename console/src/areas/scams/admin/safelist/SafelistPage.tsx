import { useQuery } from "@tanstack/react-query";
import { ListChecks, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import type { SafelistEntry } from "../../../../api/schema";
import { formatCount } from "../../../../format/counts";
import { ConfirmButton } from "../../../../ui/ConfirmButton";
import { DialogButton } from "../../../../ui/DialogButton";
import { EmptyState } from "../../../../ui/EmptyState";
import { Page } from "../../../../ui/Page";
import { Pagination } from "../../../../ui/Pagination";
import { Panel } from "../../../../ui/Panel";
import { LoadError } from "../../../../ui/RequestError";
import { Table, type Column } from "../../../../ui/Table";
import { SearchField } from "../../../../ui/TextField";
import { SCAMS } from "../../queries";
import { KINDS, NewEntryDialog } from "./NewEntryDialog";

const PAGE_SIZE = 25;

const COLUMNS: Column<SafelistEntry>[] = [
  { header: "Entry", cell: ({ value }) => <code dir="ltr">{value}</code> },
  { header: "Kind", kind: "brief", cell: ({ kind }) => KINDS[kind] },
  {
    header: "Origin",
    kind: "brief",
    cell: ({ built_in }) => (built_in ? "Built in" : "Added here"),
  },
  {
    header: "Actions",
    kind: "actions",
    cell: ({ value }) => (
      <ConfirmButton
        variant="quiet"
        icon={Trash2}
        aria-label={`Remove ${value}`}
        question={{
          title: `Remove ${value}?`,
          verb: "Remove entry",
          consequence:
            "It can then be reported and get a public record, and genuine messages that name it lose their protection.",
          send: () =>
            unwrap(api.DELETE("/api/admin/scams/safelist", { params: { query: { value } } })),
          refreshes: SCAMS,
          done: `Removed ${value}.`,
        }}
      />
    ),
  },
];

/** So that a number is found however it is punctuated. */
const bare = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export function SafelistPage() {
  const query = useQuery({
    queryKey: [SCAMS, "safelist"],
    queryFn: () => unwrap(api.GET("/api/admin/scams/safelist")),
  });
  const [view, setView] = useState({ search: "", page: 1 });
  const found = query.data?.items.filter(({ value }) => bare(value).includes(bare(view.search)));
  const total = found?.length ?? 0;
  const page = Math.max(1, Math.min(view.page, Math.ceil(total / PAGE_SIZE)));

  return (
    <Page
      title="Safelist"
      lead="Real organisations’ contacts, and services that anybody can use. They never tie a message to a campaign, and never get a record."
      actions={
        <DialogButton
          variant="primary"
          icon={Plus}
          dialog={(close) => <NewEntryDialog onClose={close} />}
        >
          Add entry
        </DialogButton>
      }
    >
      <LoadError query={query} subject="the safelist" />
      {!query.isLoadingError && (
        <Panel
          title="Entries"
          count={query.data && formatCount(query.data.items.length)}
          actions={
            <SearchField
              aria-label="Find an entry"
              placeholder="Find"
              value={view.search}
              onChange={(search) => setView({ search, page: 1 })}
            />
          }
        >
          <Table
            label="Safelist"
            columns={COLUMNS}
            rows={found?.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}
            rowKey={({ value }) => value}
            empty={
              <EmptyState icon={ListChecks} title="No entry found">
                An official domain also covers its subdomains, so try a shorter name.
              </EmptyState>
            }
          />
          {total > PAGE_SIZE && (
            <Pagination
              paging={{ page, page_size: PAGE_SIZE, total }}
              onPage={(next) => setView({ ...view, page: next })}
            />
          )}
        </Panel>
      )}
    </Page>
  );
}
