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
