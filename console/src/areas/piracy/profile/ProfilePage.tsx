import { Split, Stack } from "../../../ui/Layout";
import { Loaded } from "../../../ui/Loaded";
import { Page } from "../../../ui/Page";
import { AutomaticPanel } from "./AutomaticPanel";
import { DetailsPanel } from "./DetailsPanel";
import { PreferencesPanel } from "./PreferencesPanel";
import { useProfile } from "./queries";

export function ProfilePage() {
  return (
    <Page
      title="Notice settings"
      lead="Who your takedown notices come from, and what Picket may do in your name."
    >
      <Loaded query={useProfile()} subject="your settings">
        {(profile) => (
          <Split>
            <DetailsPanel profile={profile} />
            <Stack>
              <PreferencesPanel profile={profile} />
              <AutomaticPanel profile={profile} />
            </Stack>
          </Split>
        )}
      </Loaded>
    </Page>
  );
}
