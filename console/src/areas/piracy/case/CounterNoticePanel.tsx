import type { CounterNotice } from "../../../api/schema";
import { formatDate } from "../../../format/time";
import { Disclosure } from "../../../ui/Disclosure";
import { Facts } from "../../../ui/Facts";
import { Stack } from "../../../ui/Layout";
import { Panel, PanelBody } from "../../../ui/Panel";
import { Letter } from "../../casework/Letter";

export function CounterNoticePanel({ notice }: { notice: CounterNotice }) {
  return (
    <Panel
      title="Counter-notice"
      description="The uploader says that your notice was a mistake. The provider may put the copy back unless you tell it that you have gone to court. If you mean to, talk to a lawyer now."
    >
      <PanelBody>
        <Stack>
          <Facts
            facts={{
              Received: formatDate(notice.received_at),
              "May be put back": `Between ${formatDate(notice.restore_from)} and ${formatDate(notice.restore_by)}: 10 to 14 working days on, with public holidays counted as working days`,
            }}
          />
          <Disclosure summary="Read the counter-notice">
            <Letter text={notice.text} />
          </Disclosure>
        </Stack>
      </PanelBody>
    </Panel>
  );
}
