const WORDING = new Map([
  ["api_key.created", "API key created"],
  ["api_key.revoked", "API key revoked"],
  ["cafc.imported", "Anti-Fraud Centre figures imported"],
  ["channel.created", "Channel added"],
  ["channel.disabled", "Channel switched off"],
  ["channel.enabled", "Channel switched on"],
  ["contact.deleted", "Takedown contact removed"],
  ["contact.updated", "Takedown contact saved"],
  ["job.retried", "Parked job retried"],
  ["keyword.created", "Keyword added"],
  ["keyword.updated", "Own domains changed"],
  ["match.marked_false", "Marked false"],
  ["match.marked_relevant", "Marked relevant"],
  ["match.marked_unreviewed", "Marked unreviewed"],
  ["phishing_case.opened", "Phishing case opened"],
  ["plan.changed", "Plan changed"],
  ["product.created", "Product added"],
  ["product.deleted", "Product deleted"],
  ["product.updated", "Product edited"],
  ["profile.updated", "Notice settings changed"],
  ["safelist.added", "Added to the safelist"],
  ["safelist.removed", "Removed from the safelist"],
  ["session.created", "Signed in"],
  ["session.revoked", "Session ended"],
]);

/** Words an audit action. The rest, and any that a newer server adds, read well as they are. */
export function describeAction(action: string): string {
  const words = action.replace(/[._]/g, " ");
  return WORDING.get(action) ?? words.charAt(0).toUpperCase() + words.slice(1);
}
