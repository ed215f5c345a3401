import { useState } from "react";
import type { DomainGroup, Match } from "../../../api/schema";
import { countOf } from "../../../format/counts";
import { Cluster, Note } from "../../../ui/Layout";
import { Pagination } from "../../../ui/Pagination";
import { Panel, PanelBody } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import type { FilterQuery } from "../matches/filters";
import { MatchTable } from "../matches/MatchTable";
import { useMatches } from "../matches/queries";
import { BulkVerdicts } from "../triage/BulkVerdicts";
import { OursButton } from "../triage/OursButton";

const PAGE_SIZE = 10;

interface Props {
  group: DomainGroup;
  /** The dashboard's filters, which apply within the domain too. */
  filter: FilterQuery;
  onOpen: (match: Match) => void;
}

export function DomainMatches({ group, filter, onOpen }: Props) {
  const { registrable_domain, match_count, riskiest } = group;
  const [page, setPage] = useState(1);
  const within = { ...filter, registrable_domain };
  const matches = useMatches({ ...within, page, page_size: PAGE_SIZE }, false);
  const { data } = matches;

  const actions = (
    <>
      <Note>Mark all</Note>
      <Cluster>
        <BulkVerdicts target={{ filter: within }} />
      </Cluster>
      <OursButton match={riskiest} />
    </>
  );

  return (
    <Panel title={countOf(data?.total ?? match_count, "match", "matches")} actions={actions}>
      <PanelBody>
        <LoadError query={matches} subject="this domain’s matches" />
      </PanelBody>
      {!matches.isLoadingError && (
        <MatchTable
          label={`Matches under ${registrable_domain}`}
          matches={data?.items}
          empty={null}
          onOpen={onOpen}
        />
      )}
      {data && (data.total > PAGE_SIZE || page > 1) && (
        <Pagination paging={data} onPage={setPage} />
      )}
    </Panel>
  );
}
