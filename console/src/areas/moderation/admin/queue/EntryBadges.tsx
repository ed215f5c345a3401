import { Badge } from "../../../../ui/Badge";
import { RequestBadge } from "../../copyright/RequestBadge";
import { LinkBadge } from "../../links/badges";
import { appealOf, type Entry } from "./entries";

export function EntryBadges({ entry }: { entry: Entry }) {
  const { kind, item } = entry;
  if (item.status === "RESOLVED_CONTENT_REMOVED" && item.waiting_since)
    return <Badge tone="warning">Removal in doubt</Badge>;
  return (
    <>
      {kind === "link" ? <LinkBadge link={item.link} /> : <RequestBadge status={item.status} />}
      {appealOf(entry) && <Badge>Appeal</Badge>}
    </>
  );
}
