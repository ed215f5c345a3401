import { useQuery } from "@tanstack/react-query";
import { useLocation } from "react-router";
import { api, unwrap } from "../../../../api/client";
import { hasStatus } from "../../../../api/errors";
import { Loaded } from "../../../../ui/Loaded";
import { Page } from "../../../../ui/Page";
import { ClaimCard, ResponseCard, TimelineCard } from "../../copyright/cards";
import { MODERATION, REFRESH_MS } from "../../queries";
import { StatusCard } from "./StatusCard";

export function StatusPage() {
  // Anything else could not be a pass, and might not be allowed in a header.
  const token = /[#&]token=([\w-]*)/.exec(useLocation().hash)?.[1] ?? "";
  const headers = { Authorization: `Bearer ${token}` };
  const query = useQuery({
    queryKey: [MODERATION, "status", token],
    queryFn: () =>
      unwrap(api.GET("/api/creator-copyright/status", { headers })).catch((error: unknown) => {
        if (hasStatus(error, 401)) return null;
        throw error;
      }),
    refetchInterval: ({ state }) => state.data !== null && REFRESH_MS,
  });

  if (query.data === null) {
    return (
      <Page title="This link does not work" lead="It is incomplete or has expired.">
        <p>
          Every mail about your request has a new one. Open the latest, or copy all of its link.
        </p>
      </Page>
    );
  }
  return (
    <Page title="Your copyright request" lead={<bdi>{query.data?.copyright_work_title}</bdi>}>
      <Loaded query={query} subject="your request">
        {(request) =>
          request && (
            <>
              <StatusCard request={request} headers={headers} />
              <ResponseCard request={request} />
              <TimelineCard request={request} />
              <ClaimCard request={request} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
