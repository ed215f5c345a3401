import type { ReactNode } from "react";
import { Form } from "react-aria-components";
import type { ProfileChange } from "../../../api/schema";
import { Button } from "../../../ui/Button";
import { Cluster, Stack } from "../../../ui/Layout";
import { PanelBody } from "../../../ui/Panel";
import { ActionError } from "../../../ui/RequestError";
import { useProfileChange } from "./queries";

interface Props {
  verb: string;
  confirmation: string;
  change: ProfileChange;
  children: ReactNode;
}

/** The body of a panel that saves one part of the profile. */
export function ProfileForm({ verb, confirmation, change, children }: Props) {
  const save = useProfileChange(confirmation);
  return (
    <PanelBody>
      <Form
        onSubmit={(event) => {
          event.preventDefault();
          if (!save.isPending) save.mutate(change);
        }}
      >
        <Stack>
          {children}
          <ActionError error={save.error} />
          <Cluster>
            <Button type="submit" variant="primary" isPending={save.isPending}>
              {verb}
            </Button>
          </Cluster>
        </Stack>
      </Form>
    </PanelBody>
  );
}
