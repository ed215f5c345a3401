import { useMutation } from "@tanstack/react-query";
import { FileDown } from "lucide-react";
import { api, unwrap } from "../../../api/client";
import { explain } from "../../../api/errors";
import type { LogStatus, ViolationSummary } from "../../../api/schema";
import { saveFile } from "../../../browser/saveFile";
import { formatTimestamp } from "../../../format/time";
import { Age } from "../../../ui/Age";
import { Button } from "../../../ui/Button";
import { Note } from "../../../ui/Layout";
import { toast } from "../../../ui/Toasts";
import { describeFault } from "../monitor/faults";
import { isFailing } from "./condition";
import styles from "./LogTroubles.module.css";

/** What is wrong with a log, or last was. Proof that it lied stays after it recovers. */
export function LogTroubles({ log }: { log: LogStatus }) {
  const { failing_since, last_error_at, last_error_code, last_error_message, last_violation } = log;
  return (
    <>
      {isFailing(log) ? (
        <div className={styles.trouble} data-tone="danger">
          <p>
            <code>{last_error_code}</code> {last_error_message}
          </p>
          {failing_since && <Note>Failing since {formatTimestamp(failing_since)}</Note>}
        </div>
      ) : (
        last_error_at && (
          <Note>
            Recovered from <code>{last_error_code}</code>, last seen <Age of={last_error_at} />
          </Note>
        )
      )}
      {last_violation && <Violation {...last_violation} />}
    </>
  );
}

function Violation({ id, at, code, message }: ViolationSummary) {
  const download = useMutation({
    mutationFn: () =>
      unwrap(api.GET("/monitor/violations/{id}", { params: { path: { id } }, parseAs: "blob" })),
    onSuccess: (evidence) => saveFile(`picket-violation-${id}.json`, evidence),
    onError: (error) => toast(explain(error)),
  });
  return (
    <div className={styles.trouble} data-tone="warning">
      <strong>{describeFault(code)}</strong>
      <Note>
        {formatTimestamp(at)}: {message}
      </Note>
      <Button icon={FileDown} isPending={download.isPending} onPress={() => download.mutate()}>
        Download evidence
      </Button>
    </div>
  );
}
