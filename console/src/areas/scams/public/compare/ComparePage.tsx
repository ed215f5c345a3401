import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import type { ComparisonInput } from "../../../../api/schema";
import { useFields } from "../../../../browser/useFields";
import { Columns } from "../../../../ui/Layout";
import { Page } from "../../../../ui/Page";
import { useWords } from "../language/context";
import { faultOf, MessageField } from "../parts/fields";
import { Problem } from "../parts/Problem";
import { PublicForm } from "../parts/PublicForm";
import { ComparisonResult } from "./ComparisonResult";
import { WORDS } from "./words";

export function ComparePage() {
  const words = useWords(WORDS);
  const [fields, bind] = useFields({ first: "", second: "" });
  const [showsFault, setShowsFault] = useState(false);
  const request = useMutation({
    mutationFn: (body: ComparisonInput) => unwrap(api.POST("/api/compare", { body })),
  });

  function submit() {
    const fault = faultOf(fields.first) ?? faultOf(fields.second);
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
        <Columns>
          <MessageField label={words.first} showsFault={showsFault} {...bind("first")} />
          <MessageField label={words.second} showsFault={showsFault} {...bind("second")} />
        </Columns>
      </PublicForm>
      {request.data && request.variables === fields && (
        <ComparisonResult comparison={request.data} />
      )}
    </Page>
  );
}
