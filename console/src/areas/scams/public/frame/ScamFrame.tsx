import { Languages } from "lucide-react";
import { useEffect } from "react";
import { I18nProvider } from "react-aria-components";
import { useLocation, useNavigate } from "react-router";
import type { Language } from "../../../../api/schema";
import { recall, remember } from "../../../../browser/storage";
import { PublicFrame } from "../../../../frame/PublicFrame";
import { Button } from "../../../../ui/Button";
import { firstLanguage, OWN_NAMES } from "../language/choice";
import { LanguageContext } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import { WORDS } from "./words";

/** The public frame, in the reader's language. */
export function ScamFrame() {
  const { search } = useLocation();
  const language = firstLanguage([
    new URLSearchParams(search).get("lang"),
    recall("language"),
    ...navigator.languages,
  ]);
  const words = WORDS[language];

  useEffect(() => {
    document.documentElement.lang = `${language}-CA`;
    return () => {
      document.documentElement.lang = "en";
    };
  }, [language]);

  return (
    <LanguageContext value={language}>
      <I18nProvider locale={`${language}-CA`}>
        <PublicFrame
          words={words}
          links={Object.entries(words.pages).map(([path, name]) => (
            <PublicLink key={path} to={path}>
              {name}
            </PublicLink>
          ))}
          control={<LanguageButton language={language === "en" ? "fr" : "en"} />}
        />
      </I18nProvider>
    </LanguageContext>
  );
}

function LanguageButton({ language }: { language: Language }) {
  const { search, hash } = useLocation();
  const navigate = useNavigate();

  function choose() {
    const params = new URLSearchParams(search);
    params.set("lang", language);
    remember("language", language);
    void navigate({ search: params.toString(), hash }, { replace: true });
  }

  return (
    <Button variant="quiet" icon={Languages} lang={language} onPress={choose}>
      {OWN_NAMES[language]}
    </Button>
  );
}
