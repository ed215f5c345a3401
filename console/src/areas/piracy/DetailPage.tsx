import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { hasStatus } from "../../api/errors";
import { ButtonLink } from "../../ui/Button";
import { Cluster } from "../../ui/Layout";
import { Loaded } from "../../ui/Loaded";
import { Page } from "../../ui/Page";

interface Props<Data> {
  noun: "Case" | "Product" | "Scan";
  query: UseQueryResult<Data>;
  header: (data: Data) => { title: string; lead: ReactNode; actions?: ReactNode };
  children: (data: Data) => ReactNode;
}

/** The page of one thing. Its heading stays mounted while that loads, and so keeps the focus. */
export function DetailPage<Data>({ noun, query, header, children }: Props<Data>) {
  const name = noun.toLowerCase();
  if (hasStatus(query.error, 404)) {
    return (
      <Page title={`${noun} not found`} lead={`Your account has no ${name} at this address.`}>
        <Cluster>
          <ButtonLink to="/piracy">Go to the overview</ButtonLink>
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
