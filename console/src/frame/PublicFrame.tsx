import type { ReactNode } from "react";
import { Link, Outlet, useLocation } from "react-router";
import frame from "./Frame.module.css";
import styles from "./PublicFrame.module.css";
import { DemoNotice } from "./ServiceNotices";
import { useFocusOnArrival } from "./useFocusOnArrival";
import { Wordmark } from "./Wordmark";

interface Props {
  words: Record<"skip" | "navigation" | "signIn" | "limits" | "demo" | "madeUp", string>;
  links: ReactNode;
  /** One button, at the far end of the masthead. */
  control: ReactNode;
}

/** The frame of the pages that need no account. It never asks who is signed in. */
export function PublicFrame({ words, links, control }: Props) {
  useFocusOnArrival(useLocation().pathname);
  return (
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
        <nav aria-label={words.navigation}>{links}</nav>
        {control}
      </header>
      <main id="content" className={styles.content} tabIndex={-1}>
        <Outlet />
      </main>
      <footer className={styles.footer}>
        <p>{words.limits}</p>
        <Link to="/sign-in">{words.signIn}</Link>
      </footer>
    </div>
  );
}
