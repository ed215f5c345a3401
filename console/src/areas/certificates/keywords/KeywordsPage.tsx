import { Page } from "../../../ui/Page";
import { KeywordForm } from "./KeywordForm";
import { KeywordList } from "./KeywordList";

export function KeywordsPage() {
  return (
    <Page title="Keywords" lead="Picket looks for these in the names of every new certificate.">
      <KeywordForm />
      <KeywordList />
    </Page>
  );
}
