import type { ReactNode } from "react";
import { Stack } from "../../ui/Layout";
import styles from "./LetterEditor.module.css";

/** The fields of a letter, beside the words that they make. */
export function LetterEditor({ preview, children }: { preview: ReactNode; children: ReactNode }) {
  return (
    <div className={styles.editor}>
      <Stack>{children}</Stack>
      {/* eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- The keyboard must be able to scroll it. */}
      <div className={styles.preview} role="region" aria-label="Preview" tabIndex={0}>
        {preview}
      </div>
    </div>
  );
}
