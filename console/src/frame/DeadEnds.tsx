import { useRouteError } from "react-router";
import { Button, ButtonLink } from "../ui/Button";
import { Cluster } from "../ui/Layout";
import { Page } from "../ui/Page";

export function DeadEnd({ title, reason }: { title: string; reason: string }) {
  return (
    <Page title={title} lead={reason}>
      <Cluster>
        <ButtonLink to="/">Go to the home page</ButtonLink>
      </Cluster>
    </Page>
  );
}

export function NotFoundPage() {
  return <DeadEnd title="Page not found" reason="There is nothing at this address." />;
}

export function CrashPage() {
  const error = useRouteError();
  return (
    <Page title="This page stopped working" lead="Your data is safe. Reloading usually helps.">
      {error instanceof Error && <code>{error.message}</code>}
      <Cluster>
        <Button variant="primary" onPress={() => location.reload()}>
          Reload
        </Button>
      </Cluster>
    </Page>
  );
}
