import type { ComponentProps } from "react";
import { Stack } from "./Layout";
import { Panel, PanelBody } from "./Panel";

/** A panel of blocks, one under another. */
export function Card({ children, ...panel }: ComponentProps<typeof Panel>) {
  return (
    <Panel {...panel}>
      <PanelBody>
        <Stack>{children}</Stack>
      </PanelBody>
    </Panel>
  );
}
