import type { CopyrightFacts } from "../../../api/schema";
import { Part } from "../../../ui/Layout";
import { Quotation } from "../../../ui/Quotation";

/** The moderator's reason, for as long as their decision is the last thing that happened. */
export function LatestReason({ request }: { request: CopyrightFacts }) {
  const { action, message } = request.history.at(-1) ?? {};
  if (action !== "reviewed" || !message) return null;
  return (
    <Part title="The moderator’s reason">
      <Quotation>{message}</Quotation>
    </Part>
  );
}
