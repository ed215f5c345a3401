import { api, unwrap } from "../../../../api/client";
import { useCursorList } from "../../../../api/useCursorList";
import { countOf } from "../../../../format/counts";
import { Age } from "../../../../ui/Age";
import { ConfirmButton } from "../../../../ui/ConfirmButton";
import { ShowMore } from "../../../../ui/CursorTable";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { Loaded } from "../../../../ui/Loaded";
import { Panel, PanelBody } from "../../../../ui/Panel";
import { Row, Rows } from "../../../../ui/Rows";
import { spell } from "../../defang";
import { SCAMS } from "../../queries";
import { IndicatorText, ScamText } from "../../ScamText";
import { RecordLink } from "./RecordLink";

export function ContestsPanel() {
  const list = useCursorList([SCAMS, "contests"], (query) =>
    unwrap(api.GET("/api/admin/scams/contests", { params: { query } })),
  );
  return (
    <Panel
      title="Contests"
      description="Somebody says that these are theirs, and innocent. The public sees “contested” until you decide."
    >
      <PanelBody>
        <Loaded query={list} subject="the contests">
          {(contests) => contests.length === 0 && <p>No record is contested.</p>}
        </Loaded>
      </PanelBody>
      <Rows label="Contests">
        {list.data?.map(({ id, indicator, total_reports, statements }) => (
          <Row key={id}>
            <Part title={<IndicatorText of={indicator} />}>
              <Note>
                {countOf(total_reports, "report")} when contested · <RecordLink of={indicator} />
              </Note>
              {statements.map(({ at, reason, contact }, index) => (
                <div key={index}>
                  <ScamText>{reason}</ScamText>
                  <Note>
                    <Age of={at} /> · {contact ?? "No address given"}
                  </Note>
                </div>
              ))}
              <Decision id={id} name={spell(indicator)} />
            </Part>
          </Row>
        ))}
      </Rows>
      <ShowMore list={list} />
    </Panel>
  );
}

function Decision({ id, name }: { id: string; name: string }) {
  const decide = (upheld: boolean) => () =>
    unwrap(
      api.POST("/api/admin/scams/contests/{id}", { params: { path: { id } }, body: { upheld } }),
    );
  return (
    <Cluster>
      <ConfirmButton
        question={{
          title: "Uphold this contest?",
          verb: "Remove the record",
          consequence: `The record of ${name} is deleted, and new reports cannot bring it back. The statements are deleted too.`,
          send: decide(true),
          refreshes: SCAMS,
          done: `Removed ${name}.`,
        }}
      >
        Uphold
      </ConfirmButton>
      <ConfirmButton
        question={{
          title: "Reject this contest?",
          verb: "Keep the record",
          isDestructive: false,
          consequence: `The record of ${name} stays public, and is no longer marked as contested. The statements are deleted.`,
          send: decide(false),
          refreshes: SCAMS,
          done: `Kept ${name}.`,
        }}
      >
        Reject
      </ConfirmButton>
    </Cluster>
  );
}
