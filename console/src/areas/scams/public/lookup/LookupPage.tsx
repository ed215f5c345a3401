import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useLocation, useNavigate } from "react-router";
import { api, unwrap } from "../../../../api/client";
import { hasStatus } from "../../../../api/errors";
import { Page } from "../../../../ui/Page";
import { TextField } from "../../../../ui/TextField";
import { SCAMS } from "../../queries";
import { useWords } from "../language/context";
import { Progress } from "../parts/Problem";
import { PublicForm } from "../parts/PublicForm";
import { fragmentFor, queryIn } from "./fragment";
import { LookupResult } from "./LookupResult";
import { WORDS } from "./words";

export function LookupPage() {
  const words = useWords(WORDS);
  const { search, hash } = useLocation();
  const navigate = useNavigate();
  const query = queryIn(hash);
  /** What is typed over the address's query. Another query in the address replaces it. */
  const [draft, setDraft] = useState<{ over: string; text: string; isMissing?: boolean }>();
  if (draft && draft.over !== query) setDraft(undefined);
  const text = draft?.text ?? query;

  const lookup = useQuery({
    queryKey: [SCAMS, "lookup", query],
    queryFn: () => unwrap(api.POST("/api/lookup", { body: { query } })),
    enabled: query !== "",
    refetchOnWindowFocus: false,
  });
  const isUnreadable = hasStatus(lookup.error, 400);

  function submit() {
    const asked = text.trim();
    if (asked === "") setDraft({ over: query, text, isMissing: true });
    else if (asked === query) void lookup.refetch();
    else void navigate({ search, hash: fragmentFor(asked) });
  }

  const unreadable = isUnreadable && text.trim() === query ? words.unreadable : undefined;
  return (
    <Page title={words.title} lead={words.lead}>
      <PublicForm verb={words.submit} isPending={lookup.isLoading} onSubmit={submit}>
        <TextField
          label={words.query}
          type="search"
          autoComplete="off"
          autoCorrect="off"
          isRequired
          error={draft?.isMissing ? words.empty : unreadable}
          value={text}
          onChange={(typed) => setDraft({ over: query, text: typed })}
        />
      </PublicForm>
      {!isUnreadable && <Progress query={lookup} />}
      {lookup.data && <LookupResult key={query} query={query} lookup={lookup.data} />}
    </Page>
  );
}
