import type { ModerationEvent } from "../../../api/schema";
import type { CursorList } from "../../../api/useCursorList";
import { ShowMore } from "../../../ui/CursorTable";
import { Loaded } from "../../../ui/Loaded";
import { Panel, PanelBody } from "../../../ui/Panel";
import { Timeline, type Moment } from "../../../ui/Timeline";
import { describeEvent } from "./words";

function momentOf(event: ModerationEvent): Moment {
  const by = event.action === "triggered" ? null : event.actor;
  return { at: event.at, title: describeEvent(event), detail: event.reason, by };
}

export function LinkHistory({ events }: { events: CursorList<ModerationEvent> }) {
  return (
    <Panel title="History">
      <PanelBody>
        <Loaded query={events} subject="the history">
          {(loaded) => <Timeline moments={loaded.map(momentOf)} />}
        </Loaded>
      </PanelBody>
      <ShowMore list={events} />
    </Panel>
  );
}
