import { createContext, use } from "react";
import type { Language } from "../../../../api/schema";
import type { Bilingual } from "../../bilingual";
import { FORMATS } from "./formats";

export const LanguageContext = createContext<Language>("en");

export function useLanguage(): Language {
  return use(LanguageContext);
}

export function useWords<Words>(words: Bilingual<Words>): Words {
  return words[useLanguage()];
}

export function useFormats() {
  return useWords(FORMATS);
}
