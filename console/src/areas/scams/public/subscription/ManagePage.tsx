import { useMutation, useQuery } from "@tanstack/react-query";
import { useLocation } from "react-router";
import { api, unwrap } from "../../../../api/client";
import { queryClient } from "../../../../api/queryClient";
import type { AlertSubscription } from "../../../../api/schema";
import { Banner } from "../../../../ui/Banner";
import { Button } from "../../../../ui/Button";
import { Card } from "../../../../ui/Card";
import { Cluster } from "../../../../ui/Layout";
import { Page } from "../../../../ui/Page";
import { useWords } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import { Problem, Progress } from "../parts/Problem";
import { PreferencesCard } from "./PreferencesCard";
import { unsubscribeBrowser } from "./push";
import { byToken, subscriptionQuery } from "./queries";
import { WORDS } from "./words";

export function ManagePage() {
  const words = useWords(WORDS);
  const token = new URLSearchParams(useLocation().hash.slice(1)).get("token") ?? "";
  return (
    <Page title={words.manage}>
      {token ? (
        <Subscription key={token} token={token} />
      ) : (
        <Ending title={words.noToken} text={words.noTokenText} />
      )}
    </Page>
  );
}

function Subscription({ token }: { token: string }) {
  const words = useWords(WORDS);
  const query = useQuery(subscriptionQuery(token));
  const leave = useMutation({
    mutationFn: async () => {
      await unwrap(api.DELETE("/api/subscriptions/{token}", byToken(token)));
      await unsubscribeBrowser(token);
    },
    onSuccess: () => queryClient.setQueryData(subscriptionQuery(token).queryKey, null),
  });

  if (leave.isSuccess) return <Ending title={words.left} text={words.leftText} />;
  if (query.data === null) return <Ending title={words.unknown} text={words.unknownText} />;
  if (!query.data) return <Progress query={query} />;
  return (
    <>
      <Standing token={token} subscription={query.data} />
      <PreferencesCard token={token} subscription={query.data} />
      <Card title={words.leave}>
        <p>{words.leaveText}</p>
        <Cluster>
          <Button variant="danger" isPending={leave.isPending} onPress={() => leave.mutate()}>
            {words.unsubscribe}
          </Button>
        </Cluster>
        <Problem error={leave.error} />
      </Card>
    </>
  );
}

/** Confirming takes a press, because mail scanners open links. */
function Standing({ token, subscription }: { token: string; subscription: AlertSubscription }) {
  const words = useWords(WORDS);
  const email = subscription.email ?? "";
  const confirm = useMutation({
    mutationFn: () => unwrap(api.POST("/api/subscriptions/{token}/confirm", byToken(token))),
    onSuccess: (confirmed) =>
      queryClient.setQueryData(subscriptionQuery(token).queryKey, confirmed),
  });

  if (subscription.active)
    return (
      <Banner tone="good" title={words.active}>
        {words.activeText[subscription.channel](email)}
      </Banner>
    );
  if (subscription.channel === "telegram")
    return (
      <Banner tone="warning" title={words.pending}>
        {words.pendingTelegram}
      </Banner>
    );
  return (
    <>
      <Banner
        tone="warning"
        title={words.pending}
        action={
          <Button variant="primary" isPending={confirm.isPending} onPress={() => confirm.mutate()}>
            {words.confirm}
          </Button>
        }
      >
        {words.pendingText(email)}
      </Banner>
      <Problem error={confirm.error} meanings={{ 404: words.unknown }} />
    </>
  );
}

function Ending({ title, text }: { title: string; text: string }) {
  const words = useWords(WORDS);
  return (
    <>
      <Banner tone="neutral" title={title}>
        {text}
      </Banner>
      <p>
        <PublicLink to="/alerts" end>
          {words.toAlerts}
        </PublicLink>
      </p>
    </>
  );
}
