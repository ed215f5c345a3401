import type { UseQueryResult } from "@tanstack/react-query";
import { explain, hasStatus } from "../api/errors";
import { Banner } from "./Banner";
import { Button } from "./Button";

type Load = Pick<UseQueryResult, "error" | "failureReason" | "isFetching"> & {
  refetch: () => Promise<unknown>;
};

/** Why `subject` did not load, with a way to try again. Nothing while all is well. */
export function LoadError({ query, subject }: { query: Load; subject: string }) {
  if (query.isFetching && hasStatus(query.failureReason, 429)) {
    return (
      <Banner tone="warning" title="Too many requests">
        Picket will ask for {subject} again as soon as the limit allows.
      </Banner>
    );
  }
  if (!query.error) return null;

  const retry = (
    <Button isPending={query.isFetching} onPress={() => void query.refetch()}>
      Retry
    </Button>
  );
  return (
    <Banner tone="danger" title={`Could not load ${subject}`} action={retry}>
      {explain(query.error)}
    </Banner>
  );
}

/** Why an action failed. Nothing while all is well. */
export function ActionError({ error }: { error: Error | null }) {
  return error && <Banner tone="danger">{explain(error)}</Banner>;
}
