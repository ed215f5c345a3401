const FIELD_NAME = /(?<=^|\s)[A-Za-z]+(?:_[a-z]+)+(?=[:,.]?(?:\s|$))/g;

/** The API's messages name its fields and states, such as `postal_address`. Addresses stay whole. */
export function plainWords(message: string): string {
  return message.replace(FIELD_NAME, (name) => name.replaceAll("_", " "));
}

/** The site of a copy, in punycode so that it cannot pass for another. */
export function siteOf(url: string): string {
  return (URL.canParse(url) && new URL(url).hostname) || url;
}

/** The entries of a list that was typed one to a line. */
export function linesOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}
