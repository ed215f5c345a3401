import type { Language } from "../../../../api/schema";

/** What each language calls itself. */
export const OWN_NAMES: Record<Language, string> = { en: "English", fr: "Français" };

export function asLanguage(tag: string | null): Language | undefined {
  const primary = tag?.toLowerCase().split("-")[0];
  return primary === "en" || primary === "fr" ? primary : undefined;
}

/** The first of these language tags that the pages are written in. */
export function firstLanguage(tags: (string | null)[]): Language {
  return tags.map(asLanguage).find((language) => language) ?? "en";
}
