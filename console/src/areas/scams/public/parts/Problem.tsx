import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ApiError, hasStatus } from "../../../../api/errors";
import type { CursorList } from "../../../../api/useCursorList";
import { Banner } from "../../../../ui/Banner";
import { Button } from "../../../../ui/Button";
import { Cluster, Stack } from "../../../../ui/Layout";
import { Skeleton } from "../../../../ui/Skeleton";
import { useWords } from "../language/context";
import { WORDS } from "./words";

interface Props {
  error: Error | null;
  /** What a status means for this request. */
  meanings?: Partial<Record<number, string>>;
  action?: ReactNode;
}

/** Why a request failed, in the reader's language: the API's own messages are English. */
export function Problem({ error, meanings, action }: Props) {
  const words = useWords(WORDS);
  if (!error) return null;
  const known: Props["meanings"] = {
    0: words.offline,
    413: words.tooLong,
    429: words.limited,
    ...meanings,
  };
  const meaning = error instanceof ApiError ? known[error.status] : undefined;
  return (
    <Banner tone="danger" action={action}>
      {meaning ?? words.failed}
    </Banner>
  );
}

type Load = Pick<UseQueryResult, "error" | "failureReason" | "isFetching" | "isLoading"> & {
  refetch: () => Promise<unknown>;
};

/** That something is on its way, or why it is not. Nothing once it has loaded. */
export function Progress({ query }: { query: Load }) {
  const words = useWords(WORDS);
  if (query.isFetching && hasStatus(query.failureReason, 429))
    return <Problem error={query.failureReason} />;
  if (query.isLoading) {
    return (
      <div role="status" aria-busy aria-label={words.loading}>
        <Stack>
          <Skeleton />
          <Skeleton />
        </Stack>
      </div>
    );
  }
  const retry = (
    <Button isPending={query.isFetching} onPress={() => void query.refetch()}>
      {words.retry}
    </Button>
  );
  return <Problem error={query.error} action={retry} />;
}

export function MoreButton({ list }: { list: CursorList<unknown> }) {
  const words = useWords(WORDS);
  if (!list.hasNextPage) return null;
  return (
    <Cluster>
      <Button isPending={list.isFetchingNextPage} onPress={() => void list.fetchNextPage()}>
        {words.more}
      </Button>
    </Cluster>
  );
}
