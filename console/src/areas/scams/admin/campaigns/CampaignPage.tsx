import { Pencil, Trash2 } from "lucide-react";
import { useNavigate, useParams } from "react-router";
import { api, unwrap } from "../../../../api/client";
import { hasStatus } from "../../../../api/errors";
import type { CampaignDetail } from "../../../../api/schema";
import { formatCount } from "../../../../format/counts";
import { ButtonLink } from "../../../../ui/Button";
import { ConfirmButton } from "../../../../ui/ConfirmButton";
import { DialogButton } from "../../../../ui/DialogButton";
import { Facts } from "../../../../ui/Facts";
import { Bullets, Cluster, Split, Stack } from "../../../../ui/Layout";
import { Loaded } from "../../../../ui/Loaded";
import { Page } from "../../../../ui/Page";
import { Panel, PanelBody } from "../../../../ui/Panel";
import { SCAMS, useCampaign } from "../../queries";
import { IndicatorText } from "../../ScamText";
import { StatusBadge } from "../../StatusBadge";
import { CATEGORIES } from "../../terms";
import { describeAudience } from "../audience";
import { EditCampaignDialog } from "./dialogs";
import { VariantsPanel } from "./VariantsPanel";

const LIST = "/admin/scams/campaigns";

export function CampaignPage() {
  const query = useCampaign(useParams().id ?? "");
  if (hasStatus(query.error, 404)) {
    return (
      <Page title="Campaign not found" lead="There is no campaign at this address.">
        <Cluster>
          <ButtonLink to={LIST}>Go to the campaigns</ButtonLink>
        </Cluster>
      </Page>
    );
  }
  return (
    <Page
      title={query.data?.name ?? "Campaign"}
      actions={query.data && <Actions campaign={query.data} />}
    >
      <Loaded query={query} subject="this campaign">
        {(campaign) => (
          <Split>
            <VariantsPanel campaign={campaign} />
            <Summary campaign={campaign} />
          </Split>
        )}
      </Loaded>
    </Page>
  );
}

function Actions({ campaign }: { campaign: CampaignDetail }) {
  const navigate = useNavigate();
  const { id, name } = campaign;
  return (
    <>
      <ButtonLink variant="plain" to={`/scams/${id}`}>
        Public page
      </ButtonLink>
      <DialogButton
        icon={Pencil}
        dialog={(close) => <EditCampaignDialog campaign={campaign} onClose={close} />}
      >
        Edit
      </DialogButton>
      <ConfirmButton
        icon={Trash2}
        question={{
          title: `Delete ${name}?`,
          verb: "Delete campaign",
          consequence:
            "Its variants and counts go with it, and shared links to it stop working. Its numbers and links keep only what people reported of them.",
          send: () =>
            unwrap(api.DELETE("/api/campaigns/{id}", { params: { path: { id } } })).then(() =>
              navigate(LIST),
            ),
          refreshes: SCAMS,
          done: `Deleted ${name}.`,
        }}
      >
        Delete
      </ConfirmButton>
    </>
  );
}

function Summary({ campaign }: { campaign: CampaignDetail }) {
  return (
    <Stack>
      <Panel title="Details">
        <PanelBody>
          <Facts
            facts={{
              Status: <StatusBadge campaign={campaign} />,
              Reports: formatCount(campaign.report_count),
              Category: CATEGORIES.en[campaign.category],
              "How to spot it": campaign.description,
              "French name": campaign.family_name_fr && (
                <span lang="fr">{campaign.family_name_fr}</span>
              ),
              "In French": campaign.description_fr && (
                <span lang="fr">{campaign.description_fr}</span>
              ),
              "Losses shown": campaign.cost.losses?.category.name,
              "Alerts can reach": `Subscribers ${describeAudience(campaign)}`,
            }}
          />
        </PanelBody>
      </Panel>
      {campaign.indicators.length > 0 && (
        <Panel title="Published numbers and links">
          <PanelBody>
            <Bullets
              items={campaign.indicators.map((indicator) => (
                <IndicatorText key={indicator.id} of={indicator} />
              ))}
            />
          </PanelBody>
        </Panel>
      )}
    </Stack>
  );
}
