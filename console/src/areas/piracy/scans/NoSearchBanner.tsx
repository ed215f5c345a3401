import { Banner } from "../../../ui/Banner";
import { useCanSearch } from "./queries";

export function NoSearchBanner() {
  if (useCanSearch() !== false) return null;
  return (
    <Banner tone="warning" title="Picket cannot search the web here">
      No search provider is configured; whoever runs this server can add one. You can still give
      Picket the addresses of copies that you know of, with <strong>Add known copies</strong> on a
      product’s page.
    </Banner>
  );
}
