const MEANINGS = new Map([
  ["CT_TIMEOUT", "A log did not answer in time"],
  ["CT_HTTP_ERROR", "A request to a log failed"],
  ["CT_BAD_JSON", "A log sent an unreadable answer"],
  ["CT_BAD_DATA", "A log sent malformed data"],
  ["CT_LOG_LIST_ERROR", "The list of logs could not be loaded"],
  ["CT_BAD_SIGNATURE", "A log’s signature is wrong"],
  ["CT_INCONSISTENT_HEAD", "A log contradicts its own history"],
  ["CT_ENTRY_MISMATCH", "A log served entries that it did not sign"],
  ["RUN_INTERRUPTED", "A run was interrupted"],
  ["DB_UNAVAILABLE", "The database did not answer"],
]);

/** What a monitor's error code means to someone who does not know the protocol. */
export function describeFault(code: string | null | undefined): string {
  return MEANINGS.get(code ?? "") ?? "The last run failed";
}
