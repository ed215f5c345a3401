import type { PhishingCase, PhishingParty } from "../../../api/schema";

interface Desk {
  name?: string | null;
  email?: string | null;
}

/** A party's name and its abuse address, as far as the server would use them. */
export function deskOf(
  { infrastructure: found, suspicion }: PhishingCase,
  party: PhishingParty,
): Desk {
  const desks: Record<PhishingParty, Desk> = {
    host: { name: found.hosting_provider, email: found.abuse_contact },
    cdn: { name: found.cdn, email: found.cdn_abuse_contact },
    registrar: suspicion.is_shared_host
      ? {}
      : { name: found.registrar, email: found.registrar_abuse_contact },
    other: {},
  };
  return desks[party];
}
