import type { ReactNode } from "react";
import { Stack } from "../ui/Layout";
import styles from "./Doorway.module.css";
import { DemoNotice } from "./ServiceNotices";
import { Wordmark } from "./Wordmark";

/** The layout of pages that are shown without an account, and so without navigation. */
export function Doorway({ children }: { children: ReactNode }) {
  return (
    <>
      <DemoNotice />
      <main className={styles.doorway}>
        <Wordmark />
        <div className={styles.card}>
          <Stack>{children}</Stack>
        </div>
      </main>
    </>
  );
}
