import { Plus, Trash2 } from "lucide-react";
import { api, unwrap } from "../../../../api/client";
import type { ScamCampaign } from "../../../../api/schema";
import { useCursorList } from "../../../../api/useCursorList";
import { countOf, formatCount } from "../../../../format/counts";
import { ConfirmButton } from "../../../../ui/ConfirmButton";
import { ShowMore } from "../../../../ui/CursorTable";
import { DialogButton } from "../../../../ui/DialogButton";
import { Note } from "../../../../ui/Layout";
import { Panel, PanelBody } from "../../../../ui/Panel";
import { LoadError } from "../../../../ui/RequestError";
import { Row, Rows } from "../../../../ui/Rows";
import { SCAMS } from "../../queries";
import { ScamText } from "../../ScamText";
import { NewVariantDialog } from "./dialogs";

export function VariantsPanel({ campaign }: { campaign: ScamCampaign }) {
  const { id } = campaign;
  const list = useCursorList([SCAMS, "variants", id], (query) =>
    unwrap(api.GET("/api/campaigns/{id}/variants", { params: { path: { id }, query } })),
  );
  return (
    <Panel
      title="Variants"
      count={formatCount(campaign.variant_count)}
      description="The wordings that messages are matched against."
      actions={
        <DialogButton
          icon={Plus}
          dialog={(close) => <NewVariantDialog campaign={campaign} onClose={close} />}
        >
          Add variant
        </DialogButton>
      }
    >
      <PanelBody>
        <LoadError query={list} subject="the variants" />
        {list.data?.length === 0 && <p>None yet, so only its numbers and links can match.</p>}
      </PanelBody>
      <Rows label="Variants">
        {list.data?.map(
          ({ id: variant_id, variant_number, template_text, is_example, report_count }) => (
            <Row
              key={variant_id}
              aside={
                <ConfirmButton
                  variant="quiet"
                  icon={Trash2}
                  aria-label={`Delete variant ${variant_number}`}
                  question={{
                    title: `Delete variant ${variant_number}?`,
                    verb: "Delete variant",
                    consequence:
                      "Messages stop matching this wording. Its numbers and links stay with the campaign.",
                    send: () =>
                      unwrap(
                        api.DELETE("/api/campaigns/{id}/variants/{variant_id}", {
                          params: { path: { id, variant_id } },
                        }),
                      ),
                    refreshes: SCAMS,
                    done: `Deleted variant ${variant_number}.`,
                  }}
                />
              }
            >
              <Note>
                Variant {variant_number} · {countOf(report_count, "report")}
                {is_example && " · Example"}
              </Note>
              <ScamText>{template_text}</ScamText>
            </Row>
          ),
        )}
      </Rows>
      <ShowMore list={list} />
    </Panel>
  );
}
