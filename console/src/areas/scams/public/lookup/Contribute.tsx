import { Flag, Scale } from "lucide-react";
import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import type { Province } from "../../../../api/schema";
import { useFields } from "../../../../browser/useFields";
import { Banner } from "../../../../ui/Banner";
import { Button } from "../../../../ui/Button";
import { Card } from "../../../../ui/Card";
import { Cluster } from "../../../../ui/Layout";
import { TextField } from "../../../../ui/TextField";
import { useChange } from "../../queries";
import { useWords } from "../language/context";
import { RegionField } from "../parts/fields";
import { Problem } from "../parts/Problem";
import { PublicForm } from "../parts/PublicForm";
import { WORDS } from "./words";

type Choice = "report" | "contest";

/** "Report this", and "this is mine". */
export function Contribute({ query, hasRecord }: { query: string; hasRecord: boolean }) {
  const words = useWords(WORDS);
  const [open, setOpen] = useState<Choice>();
  const opener = (choice: Choice) => ({
    "aria-expanded": open === choice,
    onPress: () => setOpen(open === choice ? undefined : choice),
    children: words[choice],
  });
  return (
    <Card title={words.add}>
      <Cluster>
        <Button icon={Flag} {...opener("report")} />
        {hasRecord && <Button icon={Scale} {...opener("contest")} />}
      </Cluster>
      {open === "report" && <ReportForm query={query} />}
      {open === "contest" && <ContestForm query={query} />}
    </Card>
  );
}

function ReportForm({ query }: { query: string }) {
  const words = useWords(WORDS);
  const [fields, bind] = useFields({ comment: "", region: undefined as Province | undefined });
  const report = useChange(() =>
    unwrap(api.POST("/api/lookup/reports", { body: { query, ...fields } })),
  );

  if (report.data)
    return <Banner tone="neutral">{report.data.counted ? words.counted : words.notCounted}</Banner>;
  return (
    <PublicForm
      verb={words.sendReport}
      isPending={report.isPending}
      onSubmit={report.mutate}
      outcome={<Problem error={report.error} meanings={{ 400: words.badReport }} />}
    >
      <TextField
        label={words.comment}
        description={words.commentNote}
        rows={3}
        maxLength={280}
        isProse
        {...bind("comment")}
      />
      <RegionField {...bind("region")} />
    </PublicForm>
  );
}

function ContestForm({ query }: { query: string }) {
  const words = useWords(WORDS);
  const [fields, bind] = useFields({ reason: "", contact: "" });
  const [wasSubmitted, setSubmitted] = useState(false);
  const contest = useChange(() =>
    unwrap(api.POST("/api/lookup/contests", { body: { query, ...fields } })),
  );
  const lacksReason = fields.reason.trim() === "";

  if (contest.isSuccess) return <Banner tone="neutral">{words.contestSent}</Banner>;
  return (
    <PublicForm
      verb={words.sendContest}
      isPending={contest.isPending}
      onSubmit={() => (lacksReason ? setSubmitted(true) : contest.mutate())}
      outcome={
        <Problem error={contest.error} meanings={{ 400: words.badContest, 404: words.gone }} />
      }
    >
      <TextField
        label={words.reason}
        description={words.reasonNote}
        error={wasSubmitted && lacksReason ? words.noReason : undefined}
        rows={3}
        maxLength={2000}
        isProse
        isRequired
        {...bind("reason")}
      />
      <TextField
        label={words.contact}
        description={words.contactNote}
        type="email"
        autoComplete="email"
        {...bind("contact")}
      />
    </PublicForm>
  );
}
