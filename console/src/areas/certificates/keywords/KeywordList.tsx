import { SearchX, Tags } from "lucide-react";
import { useState } from "react";
import type { Keyword } from "../../../api/schema";
import { useDraft } from "../../../browser/useDraft";
import { EmptyState } from "../../../ui/EmptyState";
import { Pagination } from "../../../ui/Pagination";
import { formatTotal } from "../../../ui/paging";
import { Panel, PanelBody } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import { Segments } from "../../../ui/Segments";
import { SearchField } from "../../../ui/TextField";
import { KeywordTable } from "./KeywordTable";
import { useKeywords } from "./queries";

const PAGE_SIZE = 50;

const STATUSES = [
  { id: "active", label: "Active" },
  { id: "inactive", label: "Inactive" },
  { id: "all", label: "All" },
] as const;

interface Selection {
  search: string;
  status: Keyword["status"] | "all";
  page: number;
}

export function KeywordList() {
  const [selection, select] = useState<Selection>({ search: "", status: "active", page: 1 });
  const { search, status, page } = selection;
  const narrow = (change: Partial<Selection>) => select({ ...selection, page: 1, ...change });
  const [typed, setTyped] = useDraft(search, (value) => narrow({ search: value }));

  const keywords = useKeywords({
    q: search.trim() || undefined,
    status: status === "all" ? undefined : status,
    page,
    page_size: PAGE_SIZE,
  });
  const { data } = keywords;

  const empty =
    search || status === "inactive" || page > 1 ? (
      <EmptyState icon={SearchX} title="No keywords here">
        None fits this search and status.
      </EmptyState>
    ) : (
      <EmptyState icon={Tags} title="No keywords yet">
        Start with your company’s name, as it would appear in a domain.
      </EmptyState>
    );

  return (
    <Panel
      title="Your keywords"
      count={data && formatTotal(data)}
      actions={
        <>
          <SearchField
            aria-label="Search keywords"
            placeholder="Search"
            value={typed}
            onChange={setTyped}
          />
          <Segments
            label="Status"
            options={STATUSES}
            value={status}
            onChange={(value) => narrow({ status: value })}
          />
        </>
      }
    >
      <PanelBody>
        <LoadError query={keywords} subject="the keywords" />
      </PanelBody>
      {!keywords.isLoadingError && <KeywordTable keywords={data?.items} empty={empty} />}
      {data && (data.total > PAGE_SIZE || page > 1) && (
        <Pagination paging={data} onPage={(value) => narrow({ page: value })} />
      )}
    </Panel>
  );
}
