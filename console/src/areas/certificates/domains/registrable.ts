import type { Match } from "../../../api/schema";

type Named = Pick<
  Match,
  "domain" | "domain_unicode" | "deceptive_characters" | "registrable_domain"
>;

/** A match with its name cut down to the registrable domain, in both spellings. */
export function asRegistrable<Found extends Named>(match: Found): Found {
  const { registrable_domain: domain, domain_unicode: whole } = match;
  const unicode = whole?.split(".").slice(-domain.split(".").length).join(".") ?? domain;
  const dropped = Array.from(whole ?? domain).length - Array.from(unicode).length;
  return {
    ...match,
    domain,
    domain_unicode: unicode === domain ? null : unicode,
    deceptive_characters: match.deceptive_characters
      .map((index) => index - dropped)
      .filter((index) => index >= 0),
  };
}
