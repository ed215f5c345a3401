import { useState } from "react";
import { LabelledCheckbox } from "../../../../ui/Checkbox";
import { Note } from "../../../../ui/Layout";
import { Page } from "../../../../ui/Page";
import { Panel, PanelFooter } from "../../../../ui/Panel";
import { useAlerts } from "../../queries";
import { AlertRows } from "../alerts/AlertRows";
import { useWords } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import { faultOf, MessageField, RegionField } from "../parts/fields";
import { Problem } from "../parts/Problem";
import { PublicForm } from "../parts/PublicForm";
import { CheckResult } from "./CheckResult";
import { useCheck } from "./useCheck";
import { WORDS } from "./words";

export function CheckPage() {
  const words = useWords(WORDS);
  const { fields, bind, answer, request } = useCheck();
  const [showsFault, setShowsFault] = useState(false);

  function submit() {
    const fault = faultOf(fields.content);
    setShowsFault(fault !== undefined);
    if (!fault) request.mutate(fields);
  }

  return (
    <Page title={words.title} lead={words.lead}>
      <PublicForm
        verb={words.submit}
        isPending={request.isPending}
        onSubmit={submit}
        outcome={<Problem error={request.error} meanings={{ 400: words.unreadable }} />}
      >
        <MessageField label={words.message} showsFault={showsFault} {...bind("content")} />
        <RegionField {...bind("region")} />
        <div>
          <LabelledCheckbox isSelected={fields.record} onChange={bind("record").onChange}>
            {words.record}
          </LabelledCheckbox>
          <Note>{fields.record ? words.kept : words.notKept}</Note>
        </div>
      </PublicForm>
      {answer && <CheckResult answer={answer} />}
      <p>
        {words.call} <PublicLink to="/tools/lookup">{words.lookUp}</PublicLink>
      </p>
      <LatestAlerts />
    </Page>
  );
}

function LatestAlerts() {
  const words = useWords(WORDS);
  const alerts = useAlerts().data?.slice(0, 3);
  if (!alerts?.length) return null;
  return (
    <Panel title={words.latest}>
      <AlertRows label={words.latest} alerts={alerts} isBrief />
      <PanelFooter>
        <PublicLink to="/alerts">{words.allAlerts}</PublicLink>
      </PanelFooter>
    </Panel>
  );
}
