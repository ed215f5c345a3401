import { FolderOpen, SearchX, X } from "lucide-react";
import { useNavigate, useSearchParams } from "react-router";
import { api, unwrap } from "../../../api/client";
import { useCursorList } from "../../../api/useCursorList";
import { useDraft } from "../../../browser/useDraft";
import { formatCount } from "../../../format/counts";
import { Button, ButtonLink } from "../../../ui/Button";
import { CursorTable } from "../../../ui/CursorTable";
import { EmptyState } from "../../../ui/EmptyState";
import { Page } from "../../../ui/Page";
import { Panel, PanelBody } from "../../../ui/Panel";
import { Select } from "../../../ui/Select";
import { selectorColumn } from "../../../ui/selection/selectorColumn";
import { useSelection } from "../../../ui/selection/useSelection";
import { IDLE_MS } from "../../casework/pace";
import { PIRACY } from "../requests";
import { BulkActions } from "./BulkActions";
import { CaseFilters } from "./CaseFilters";
import { CASE_COLUMNS, nameOf } from "./columns";
import {
  ALL_CASES,
  casesPath,
  countFilters,
  readView,
  SORTS,
  toQuery,
  type CaseView,
} from "./view";

export function CasesPage() {
  const navigate = useNavigate();
  const view = readView(useSearchParams()[0]);
  const [draft, setDraft] = useDraft(view, (next: CaseView) =>
    navigate(casesPath(next), { replace: true }),
  );
  const [chosen, choose] = useSelection(casesPath(view));

  const query = toQuery(view);
  const cases = useCursorList(
    [PIRACY, "cases", query],
    (page) => unwrap(api.GET("/api/infringements", { params: { query: { ...query, ...page } } })),
    { refreshMs: () => chosen.length === 0 && IDLE_MS, keepsPrevious: true },
  );
  const shown = cases.data ?? [];
  const selected = shown.filter(({ id }) => chosen.includes(id));
  const selector = selectorColumn(
    shown.map(({ id }) => id),
    selected.map(({ id }) => id),
    choose,
    nameOf,
  );

  const actions = (
    <>
      {countFilters(draft) > 0 && (
        <Button
          variant="quiet"
          icon={X}
          onPress={() => setDraft({ ...ALL_CASES, sort: draft.sort })}
        >
          Clear filters
        </Button>
      )}
      <Select
        label="Sort"
        hideLabel
        options={SORTS}
        value={draft.sort}
        onChange={(sort) => setDraft({ ...draft, sort })}
      />
    </>
  );

  return (
    <Page title="Cases" lead="Each case is one page that seems to offer one of your products.">
      <Panel
        title={view.in_legal_queue ? "Legal queue" : "Your cases"}
        count={cases.data && formatCount(shown.length) + (cases.hasNextPage ? "+" : "")}
        actions={actions}
      >
        <PanelBody>
          <CaseFilters view={draft} onChange={setDraft} />
        </PanelBody>
        <CursorTable
          label="Cases"
          list={cases}
          columns={[selector, ...CASE_COLUMNS]}
          empty={<NoCases view={view} />}
        />
        <BulkActions cases={selected} onClear={() => choose([])} />
      </Panel>
    </Page>
  );
}

function NoCases({ view }: { view: CaseView }) {
  if (countFilters(view) === 0) {
    return (
      <EmptyState
        icon={FolderOpen}
        title="No cases yet"
        action={<ButtonLink to="/piracy/products">Go to your products</ButtonLink>}
      >
        A scan of a product opens a case for each copy that it finds.
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={SearchX} title="No case fits these filters">
      {view.in_legal_queue
        ? "A case enters the legal queue once every notice has been tried, if your plan includes it."
        : "Remove a filter to see more."}
    </EmptyState>
  );
}
