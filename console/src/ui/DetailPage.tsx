import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { hasStatus } from "../api/errors";
import { ButtonLink } from "./Button";
import { Cluster } from "./Layout";
import { Loaded } from "./Loaded";
import { Page } from "./Page";

interface Props<Data> {
  noun: string;
  /** Where to go from an address that has nothing. */
  home: { path: string; name: string };
  query: UseQueryResult<Data>;
  header: (data: Data) => { title: string; lead: ReactNode; actions?: ReactNode };
  children: (data: Data) => ReactNode;
}

/** The page of one thing. Its heading stays mounted while that loads, and so keeps the focus. */
export function DetailPage<Data>({ noun, home, query, header, children }: Props<Data>) {
  const name = noun.toLowerCase();
  if (hasStatus(query.error, 404)) {
    return (
      <Page title={`${noun} not found`} lead={`Your account has no ${name} at this address.`}>
        <Cluster>
          <ButtonLink to={home.path}>Go to {home.name}</ButtonLink>
        </Cluster>
      </Page>
    );
  }
  return (
    <Page {...(query.data ? header(query.data) : { title: noun })}>
      <Loaded query={query} subject={`this ${name}`}>
        {children}
      </Loaded>
    </Page>
  );
}
