import type { Language } from "../../api/schema";

export type Bilingual<Words> = Record<Language, Words>;

/** The French must have every entry of the English, with the same parameters. */
export function bilingual<Words>(en: Words, fr: NoInfer<Words>): Bilingual<Words> {
  return { en, fr };
}
