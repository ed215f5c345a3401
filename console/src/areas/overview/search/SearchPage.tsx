import { useQuery } from "@tanstack/react-query";
import { Search, SearchX } from "lucide-react";
import { useState } from "react";
import { useNavigate, useSearchParams } from "react-router";
import { api, unwrap } from "../../../api/client";
import { asSentence, hasStatus } from "../../../api/errors";
import type { SearchResults } from "../../../api/schema";
import { searchPath } from "../../../frame/searchPath";
import { Banner } from "../../../ui/Banner";
import { Button } from "../../../ui/Button";
import { EmptyState } from "../../../ui/EmptyState";
import { Note } from "../../../ui/Layout";
import { Loaded } from "../../../ui/Loaded";
import { Page } from "../../../ui/Page";
import { SearchField } from "../../../ui/TextField";
import { GroupPanel } from "../GroupPanel";
import { ScamRecord } from "./ScamRecord";
import styles from "./SearchPage.module.css";

const SUBJECTS = "A domain, link, phone number, e-mail address or wallet";

export function SearchPage() {
  const q = useSearchParams()[0].get("q")?.trim() ?? "";
  const results = useQuery({
    queryKey: ["search", q],
    queryFn: () => unwrap(api.GET("/api/search", { params: { query: { q } } })),
    enabled: q !== "",
  });

  return (
    <Page title="Search" lead="Everything that Picket knows of one site, number or wallet.">
      <QuestionForm asked={q} onRepeat={() => void results.refetch()} />
      {q === "" ? (
        <EmptyState icon={Search} title="Search every area at once" level={2}>
          Paste an address as you found it, defanged or not. You get its scam record, and your
          certificates, cases and requests about it.
        </EmptyState>
      ) : hasStatus(results.error, 400) ? (
        <Banner tone="danger" title="Picket cannot search for that">
          {asSentence(results.error.message.replace(/^Q: /, ""))}
        </Banner>
      ) : (
        <Loaded query={results} subject="the results">
          {(found) => <Results {...found} />}
        </Loaded>
      )}
    </Page>
  );
}

function QuestionForm({ asked, onRepeat }: { asked: string; onRepeat: () => void }) {
  const navigate = useNavigate();
  // An edit belongs to the question that it began from, so the field follows the address.
  const [edit, setEdit] = useState<{ of: string; text: string }>();
  if (edit && edit.of !== asked) setEdit(undefined);
  const text = edit?.text ?? asked;
  return (
    <form
      className={styles.question}
      onSubmit={(event) => {
        event.preventDefault();
        if (text.trim() !== asked) void navigate(searchPath(text));
        else if (asked) onRepeat();
      }}
    >
      <SearchField
        label={SUBJECTS}
        placeholder="acme-login[.]example"
        value={text}
        onChange={(typed) => setEdit({ of: asked, text: typed })}
      />
      <Button type="submit" variant="primary">
        Search
      </Button>
    </form>
  );
}

function Results({ site, scams, groups }: SearchResults) {
  return (
    <>
      <ScamRecord lookup={scams} />
      {site && groups.length > 0 && (
        <Note>
          What follows covers all of <code>{site}</code>.
        </Note>
      )}
      {groups.map((group) => (
        <GroupPanel key={group.kind} group={group} isListWider={!group.page.includes("?")} />
      ))}
      {groups.length === 0 && (site ?? scams.query.type === "crypto_wallet") && (
        <EmptyState icon={SearchX} title="Nothing in the other areas" level={2}>
          {site ? (
            <>
              You have no certificate match, case or request about <code>{site}</code>.
            </>
          ) : (
            "This wallet has no link that you can see."
          )}
        </EmptyState>
      )}
    </>
  );
}
