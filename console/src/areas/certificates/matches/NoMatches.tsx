import { Radar, SearchX, Tags } from "lucide-react";
import { Button, ButtonLink } from "../../../ui/Button";
import { EmptyState } from "../../../ui/EmptyState";
import { useActiveKeywords } from "../keywords/queries";
import { describeFilters } from "./filters";
import type { ChangeView } from "./useMatchView";
import { NO_FILTERS, type MatchView } from "./view";

/** Says why the list is empty, and offers the step that would fill it. */
export function NoMatches({ view, changeView }: { view: MatchView; changeView: ChangeView }) {
  const keywords = useActiveKeywords();

  if (view.page > 1) {
    const action = <Button onPress={() => void changeView({ page: 1 })}>First page</Button>;
    return (
      <EmptyState icon={SearchX} title="No more matches" action={action}>
        The list ends before this page.
      </EmptyState>
    );
  }

  if (describeFilters(view.filters).length > 0) {
    const showAll = () => void changeView({ filters: NO_FILTERS });
    const action = <Button onPress={showAll}>Show all matches</Button>;
    return (
      <EmptyState icon={SearchX} title="Nothing fits these filters" action={action}>
        Try a shorter search, a wider range of dates or more keywords.
      </EmptyState>
    );
  }

  if (keywords.isPending) return null;

  if (keywords.data?.total === 0) {
    const action = <ButtonLink to="/certificates/keywords">Add keywords</ButtonLink>;
    return (
      <EmptyState icon={Tags} title="Add keywords to start" action={action}>
        Every public TLS certificate is published in Certificate Transparency logs, often before its
        site goes live. Name your brands, and Picket shows each new certificate that uses them.
      </EmptyState>
    );
  }

  return (
    <EmptyState icon={Radar} title="No matches yet">
      Picket checks each certificate as it is logged; older ones are not searched.
      <ul>
        <li>Use the bare brand, not its domain: “acme” finds more than “acme.com”.</li>
        <li>Add product names too. Typos and look-alikes are found without being listed.</li>
      </ul>
    </EmptyState>
  );
}
