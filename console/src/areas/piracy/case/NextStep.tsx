import { useEffect, useRef } from "react";
import { Stack } from "../../../ui/Layout";
import { Panel, PanelBody } from "../../../ui/Panel";
import type { CaseProps } from "./queries";
import { featuredAction, stepOf } from "./step";
import { STEPS } from "./steps";

/** What the case needs from the creator, or else what it is waiting for. */
export function NextStep({ detail }: CaseProps) {
  const step = stepOf(detail);
  const action = featuredAction(detail);
  const { title, Body } = STEPS[step];
  const key = `${step} ${action?.id ?? ""}`;

  // Finishing a step removes the button that had the focus, which goes to the next step instead.
  const box = useRef<HTMLDivElement>(null);
  const previous = useRef(key);
  useEffect(() => {
    if (previous.current !== key && document.activeElement === document.body) {
      box.current?.querySelector("h2")?.focus({ preventScroll: true });
    }
    previous.current = key;
  }, [key]);

  return (
    <div ref={box}>
      <Panel
        title={title}
        tone={detail.needs ? "warning" : step === "resolved" ? "good" : "neutral"}
      >
        <PanelBody>
          <Stack key={key}>
            <Body detail={detail} action={action} />
          </Stack>
        </PanelBody>
      </Panel>
    </div>
  );
}
