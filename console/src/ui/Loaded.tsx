import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Stack } from "./Layout";
import { LoadError } from "./RequestError";
import { Skeleton } from "./Skeleton";

interface Props<Data> {
  query: UseQueryResult<Data>;
  subject: string;
  children: (data: Data) => ReactNode;
}

/** Shows `children` once there is data, and until then that it is on its way or why it is not. */
export function Loaded<Data>({ query, subject, children }: Props<Data>) {
  return (
    <>
      <LoadError query={query} subject={subject} />
      {query.data !== undefined && children(query.data)}
      {query.isPending && (
        <div role="status" aria-busy aria-label={`Loading ${subject}`}>
          <Stack>
            <Skeleton />
            <Skeleton />
            <Skeleton />
          </Stack>
        </div>
      )}
    </>
  );
}
