import { Link } from "react-router";
import type { Indicator } from "../../../../api/schema";
import { spell } from "../../defang";
import { fragmentFor } from "../../public/lookup/fragment";

/** Leads to what the public sees of an indicator. */
export function RecordLink({ of: indicator }: { of: Indicator }) {
  const name = spell(indicator);
  return (
    <Link to={`/tools/lookup${fragmentFor(name)}`} aria-label={`Look up ${name}`}>
      Look up
    </Link>
  );
}
