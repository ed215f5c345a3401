const WORDING = new Map([
  ["api_key.created", "API key created"],
  ["api_key.revoked", "API key revoked"],
  ["session.created", "Signed in"],
  ["session.revoked", "Session ended"],
]);

/** Words an audit action. Most, and any that a newer server adds, read well as they are. */
export function describeAction(action: string): string {
  const words = action.replace(/[._]/g, " ");
  return WORDING.get(action) ?? words.charAt(0).toUpperCase() + words.slice(1);
}
