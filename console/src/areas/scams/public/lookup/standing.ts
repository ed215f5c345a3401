import type { Lookup } from "../../../../api/schema";

export type Standing =
  "confirmed" | "unconfirmed" | "contested" | "official" | "shared" | "unknown";

/** What may be said of it. Any doubt comes before the accusation. */
export function standingOf({ indicator, safelisted }: Lookup): Standing {
  if (!indicator) return safelisted ?? "unknown";
  if (indicator.contested) return "contested";
  return indicator.confirmed ? "confirmed" : "unconfirmed";
}
