import { useState } from "react";
import type { Verdict } from "../../../api/schema";
import { countOf, formatCount } from "../../../format/counts";
import { ActionDialog } from "../../../ui/ActionDialog";
import { Button } from "../../../ui/Button";
import { Cluster } from "../../../ui/Layout";
import type { Paging } from "../../../ui/paging";
import { Segments } from "../../../ui/Segments";
import { SelectionBar } from "../../../ui/selection/SelectionBar";
import type { FilterQuery } from "../matches/filters";
import { VERDICTS } from "../matches/labels";
import { BulkVerdicts } from "./BulkVerdicts";
import { MAX_MARKED, useBulkVerdict, wordFor } from "./verdicts";

interface Props {
  ids: string[];
  filter: FilterQuery;
  paging: Paging;
  onDone: () => void;
}

export function TriageBar({ ids, filter, paging, onDone }: Props) {
  const [isMarkingAll, setMarkingAll] = useState(false);
  const { total, total_is_exact } = paging;

  return (
    <SelectionBar count={ids.length} onClear={onDone}>
      {(finish) => (
        <>
          <Cluster>
            <BulkVerdicts target={{ ids }} onDone={finish} />
          </Cluster>
          {total_is_exact && total > ids.length && total <= MAX_MARKED && (
            <Button variant="quiet" onPress={() => setMarkingAll(true)}>
              {`Mark all ${formatCount(total)}…`}
            </Button>
          )}
          {isMarkingAll && (
            <MarkAllDialog
              filter={filter}
              total={total}
              onDone={finish}
              onClose={() => setMarkingAll(false)}
            />
          )}
        </>
      )}
    </SelectionBar>
  );
}

type MarkAllProps = Pick<Props, "filter" | "onDone"> & { total: number; onClose: () => void };

function MarkAllDialog({ filter, total, onDone, onClose }: MarkAllProps) {
  const [verdict, setVerdict] = useState<Verdict>("relevant");
  const mark = useBulkVerdict({ filter }, onDone);
  return (
    <ActionDialog
      title={`Mark all ${countOf(total, "match", "matches")}?`}
      verb={`Mark all ${wordFor(verdict)}`}
      request={mark}
      onSubmit={() => mark.mutate(verdict)}
      onClose={onClose}
    >
      <p>
        This covers every match that fits the filters, on all pages, and any that has arrived since
        the list was loaded. It replaces the verdicts that they have.
      </p>
      <Cluster>
        <Segments label="Verdict" options={VERDICTS} value={verdict} onChange={setVerdict} />
      </Cluster>
    </ActionDialog>
  );
}
