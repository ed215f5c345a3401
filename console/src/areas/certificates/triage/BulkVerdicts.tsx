import { explain } from "../../../api/errors";
import { useIsReady } from "../../../api/readiness";
import { Button } from "../../../ui/Button";
import { toast } from "../../../ui/Toasts";
import { VERDICTS } from "../matches/labels";
import { useBulkVerdict, wordFor, type Target } from "./verdicts";

/** A button for each verdict, which gives it to all of `target`. */
export function BulkVerdicts({ target, onDone }: { target: Target; onDone?: () => void }) {
  const mark = useBulkVerdict(target, onDone);
  const isReady = useIsReady();
  return VERDICTS.map(({ id, label }) => (
    <Button
      key={id}
      aria-label={`Mark ${wordFor(id)}`}
      isDisabled={!isReady}
      isPending={mark.isPending}
      onPress={() => mark.mutate(id, { onError: (error) => toast(explain(error)) })}
    >
      {label}
    </Button>
  ));
}
