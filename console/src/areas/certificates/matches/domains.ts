/** Writes a name so that chat and ticket tools do not turn it into a link. */
export function defang(name: string): string {
  return name.replaceAll(".", "[.]");
}

/** Lets a defanged name be pasted into the search. */
export function refang(text: string): string {
  return text.replaceAll("[.]", ".");
}

/**
 * The domains that could be called one's own to cover `name`, widest first. The server reads
 * "www.x" and "*.x" as "x", so offering them would silence more than they say.
 */
export function enclosingDomains(name: string, registrable: string): string[] {
  const labels = name.split(".");
  const narrower = labels
    .map((_, start) => labels.slice(start).join("."))
    .filter((domain) => domain.length > registrable.length && !/^(\*|www)\./.test(domain));
  return [registrable, ...narrower.toReversed()];
}
