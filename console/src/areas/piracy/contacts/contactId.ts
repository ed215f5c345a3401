const MAX_STEM = 36;

/** An ID for a new contact, from its name. Saving under a taken one would replace that contact. */
export function contactId(name: string, taken: string[]): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const stem = words?.join("-").slice(0, MAX_STEM) ?? "contact";
  let id = stem;
  for (let number = 2; taken.includes(id); number++) id = `${stem}-${number}`;
  return id;
}
