import { asSentence } from "../../../api/errors";
import { plainWords } from "../../../api/plainWords";
import type { Infringement, SkippedCase } from "../../../api/schema";
import { Outcome } from "../../../ui/import/ImportPreview";
import { Note } from "../../../ui/Layout";

interface Props {
  cases: Infringement[];
  skipped: SkippedCase[];
}

export function SkippedCases({ cases, skipped }: Props) {
  return (
    <Outcome title="Skipped cases" tone="warning">
      {skipped.map(({ infringement_id, message }) => (
        <li key={infringement_id}>
          {cases.find(({ id }) => id === infringement_id)?.source_url}
          <Note>{asSentence(plainWords(message))}</Note>
        </li>
      ))}
    </Outcome>
  );
}
