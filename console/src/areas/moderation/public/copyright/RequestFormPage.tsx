import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useSearchParams } from "react-router";
import { api, unwrap } from "../../../../api/client";
import type { CopyrightPolicy, CopyrightReceipt } from "../../../../api/schema";
import { focusPageTitle } from "../../../../frame/useFocusOnArrival";
import { Card } from "../../../../ui/Card";
import { Copyable } from "../../../../ui/Copyable";
import { Facts } from "../../../../ui/Facts";
import { Bullets } from "../../../../ui/Layout";
import { Loaded } from "../../../../ui/Loaded";
import { Page } from "../../../../ui/Page";
import { RequestForm } from "./RequestForm";

export function RequestFormPage() {
  const [params] = useSearchParams();
  const slug = params.get("link");
  const [receipt, setReceipt] = useState<CopyrightReceipt>();
  const policy = useQuery({
    queryKey: ["copyright-policy"],
    queryFn: () => unwrap(api.GET("/api/creator-copyright/policy")),
    staleTime: Infinity,
  });

  if (receipt) return <Receipt {...receipt} />;
  return (
    <Page
      title="Copyright request"
      lead="Ask a creator here to remove a copy of your work. You need no account or wallet."
    >
      <Loaded query={policy} subject="the form">
        {(loaded) => (
          <>
            <Procedure {...loaded} />
            <RequestForm
              copy={slug ? `${location.origin}/links/${slug}` : ""}
              startsFormal={params.has("formal")}
              onSent={setReceipt}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Procedure({ uses_model, must_confirm }: CopyrightPolicy) {
  return (
    <Card title="How it works">
      <Bullets
        items={[
          must_confirm
            ? "You are mailed a private link. Open it to confirm your request, and later to follow it."
            : "You are mailed a private link, to follow your request.",
          uses_model
            ? "An AI model screens it, and can reject it without a person reading it. The model is sent your name, your claim and the domain of your e-mail address. You can appeal a rejection to a person."
            : "A person screens it, helped by automatic checks. No AI model reads it.",
          "If it passes, the creator has 7 days to remove the content or to object. If they object or stay silent, a moderator decides.",
        ]}
      />
    </Card>
  );
}

function Receipt({ status, next_steps, request_id }: CopyrightReceipt) {
  useEffect(focusPageTitle, []);
  return (
    <Page title="Request sent" lead={status}>
      <Card title="What happens next" tone="good">
        <Bullets items={next_steps} />
        <p>The mail has a private link, where you can follow, appeal or withdraw the request.</p>
        <Facts facts={{ Reference: <Copyable text={request_id} name="the reference" /> }} />
      </Card>
    </Page>
  );
}
