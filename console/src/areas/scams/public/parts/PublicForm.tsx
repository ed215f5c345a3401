import type { ReactNode } from "react";
import { Form } from "react-aria-components";
import { Button } from "../../../../ui/Button";
import { Stack } from "../../../../ui/Layout";
import styles from "./parts.module.css";

interface Props {
  verb: string;
  isPending: boolean;
  onSubmit: () => void;
  /** Shown under the button. */
  outcome?: ReactNode;
  children: ReactNode;
}

/** The browser's own validation is off: it speaks the browser's language, not the page's. */
export function PublicForm({ verb, isPending, onSubmit, outcome, children }: Props) {
  return (
    <Form
      validationBehavior="aria"
      onSubmit={(event) => {
        event.preventDefault();
        if (isPending) return;
        const form = event.currentTarget;
        onSubmit();
        // On a phone, the field that is wrong may be off the screen.
        requestAnimationFrame(() =>
          form.querySelector("[data-invalid]")?.scrollIntoView({ block: "nearest" }),
        );
      }}
    >
      <Stack>
        {children}
        <div className={styles.submit}>
          <Button type="submit" variant="primary" isPending={isPending}>
            {verb}
          </Button>
        </div>
        {outcome}
      </Stack>
    </Form>
  );
}
