import { Languages } from "lucide-react";
import { useEffect } from "react";
import { I18nProvider } from "react-aria-components";
import { Link, Outlet, useLocation, useNavigate } from "react-router";
import type { Language } from "../../../../api/schema";
import { recall, remember } from "../../../../browser/storage";
import frame from "../../../../frame/Frame.module.css";
import { DemoNotice } from "../../../../frame/ServiceNotices";
import { useFocusOnArrival } from "../../../../frame/useFocusOnArrival";
import { Wordmark } from "../../../../frame/Wordmark";
import { Button } from "../../../../ui/Button";
import { firstLanguage, OWN_NAMES } from "../language/choice";
import { LanguageContext } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import styles from "./PublicFrame.module.css";
import { WORDS } from "./words";

/** The frame of the pages that need no account. It never asks who is signed in. */
export function PublicFrame() {
  const { pathname, search } = useLocation();
  const language = firstLanguage([
    new URLSearchParams(search).get("lang"),
    recall("language"),
    ...navigator.languages,
  ]);
  const words = WORDS[language];
  useFocusOnArrival(pathname);

  useEffect(() => {
    document.documentElement.lang = `${language}-CA`;
    return () => {
      document.documentElement.lang = "en";
    };
  }, [language]);

  return (
    <LanguageContext value={language}>
      <I18nProvider locale={`${language}-CA`}>
        <div className={styles.frame}>
          <DemoNotice label={words.demo}>{words.madeUp}</DemoNotice>
          <header className={styles.masthead}>
            <a
              className={frame.skip}
              href="#content"
              onClick={(event) => {
                // The fragment holds a query or a token, which following the link would replace.
                event.preventDefault();
                document.getElementById("content")?.focus();
              }}
            >
              {words.skip}
            </a>
            <Wordmark />
            <nav aria-label={words.navigation}>
              {Object.entries(words.pages).map(([path, name]) => (
                <PublicLink key={path} to={path}>
                  {name}
                </PublicLink>
              ))}
            </nav>
            <LanguageButton language={language === "en" ? "fr" : "en"} />
          </header>
          <main id="content" className={styles.content} tabIndex={-1}>
            <Outlet />
          </main>
          <footer className={styles.footer}>
            <p>{words.limits}</p>
            <Link to="/sign-in">{words.signIn}</Link>
          </footer>
        </div>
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
