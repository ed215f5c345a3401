/** The site of a case, in punycode so that it cannot pass for another. */
export function siteOf(url: string): string {
  return (URL.canParse(url) && new URL(url).hostname) || url;
}

/** What follows the host. Empty for a front page, and where there is no host. */
export function pathOf(url: string): string {
  if (siteOf(url) === url) return "";
  const { pathname, search, hash } = new URL(url);
  return (pathname + search + hash).replace(/^\/$/, "");
}
