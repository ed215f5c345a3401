import { Page } from "../../../../ui/Page";
import { Panel } from "../../../../ui/Panel";
import { useCampaigns } from "../../queries";
import { useWords } from "../language/context";
import { MoreButton, Progress } from "../parts/Problem";
import { CampaignRows } from "./CampaignRows";
import { WORDS } from "./words";

export function CampaignsPage() {
  const words = useWords(WORDS);
  const list = useCampaigns();
  return (
    <Page title={words.listTitle} lead={words.listLead}>
      <Progress query={list} />
      {list.data?.length === 0 && <p>{words.none}</p>}
      {list.data && list.data.length > 0 && (
        <Panel title={words.list}>
          <CampaignRows label={words.list} campaigns={list.data} />
        </Panel>
      )}
      <MoreButton list={list} />
    </Page>
  );
}
