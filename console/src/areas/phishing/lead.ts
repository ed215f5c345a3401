import type { IndicatorRecord, NewPhishingCase } from "../../api/schema";

/** What opens a case from a scam's record, if it can have one. `url` may be any page that it covers. */
export function leadOf(record: IndicatorRecord, url = record.value): NewPhishingCase | undefined {
  const isSite = record.type === "url" || record.type === "domain";
  return isSite && record.confirmed && !record.contested ? { url } : undefined;
}
