import { useAccount, useSignInOptions } from "../account/session";
import { PLANS, ROLES } from "../account/standing";
import { formatDate } from "../format/time";
import { Facts } from "../ui/Facts";
import { Note } from "../ui/Layout";
import { Page } from "../ui/Page";
import { Panel, PanelBody } from "../ui/Panel";
import { labelOf } from "../ui/Select";
import { ActivityPanel } from "./ActivityPanel";
import { ApiKeysPanel } from "./ApiKeysPanel";
import { DataPanel } from "./DataPanel";
import { SessionsPanel } from "./SessionsPanel";
import { ThemeChoice } from "./ThemeChoice";
import { WalletsPanel } from "./WalletsPanel";

export function SettingsPage() {
  const account = useAccount();
  const version = useSignInOptions()?.version;
  return (
    <Page title="Settings" lead="Your account, and everything that can act in its name.">
      <Panel title="Account">
        <PanelBody>
          <Facts
            facts={{
              Username: account.username,
              "E-mail": account.email,
              Role: labelOf(ROLES, account.role),
              Plan: labelOf(PLANS, account.plan_tier),
              Created: account.created_at && formatDate(account.created_at),
            }}
          />
        </PanelBody>
      </Panel>
      <Panel title="Appearance" description="Applies to this browser.">
        <PanelBody>
          <ThemeChoice />
        </PanelBody>
      </Panel>
      <WalletsPanel />
      <ApiKeysPanel />
      <SessionsPanel />
      <DataPanel />
      <ActivityPanel />
      {version && <Note>Picket {version}</Note>}
    </Page>
  );
}
