import { useQuery } from "@tanstack/react-query";
import { useParams } from "react-router";
import { api, unwrap } from "../../../api/client";
import type { CopyrightForCreator } from "../../../api/schema";
import { formatDate } from "../../../format/time";
import { DetailPage } from "../../../ui/DetailPage";
import { Cluster, Split, Stack } from "../../../ui/Layout";
import { ClaimCard, ResponseCard, TimelineCard } from "../copyright/cards";
import { RequestBadge } from "../copyright/RequestBadge";
import { MODERATION, REFRESH_MS } from "../queries";
import { NextStepCard } from "./NextStepCard";

const INBOX = { path: "/requests", name: "the inbox" };

function header({ copyright_work_title, status, created_at }: CopyrightForCreator) {
  const lead = (
    <Cluster>
      <RequestBadge status={status} />
      Copyright request of {formatDate(created_at)}
    </Cluster>
  );
  return { title: copyright_work_title, lead };
}

export function RequestPage() {
  const { id = "" } = useParams();
  const query = useQuery({
    queryKey: [MODERATION, "own request", id],
    queryFn: () =>
      unwrap(api.GET("/api/creator-copyright/my-requests/{id}", { params: { path: { id } } })),
    refetchInterval: REFRESH_MS,
  });
  return (
    <DetailPage noun="Request" home={INBOX} query={query} header={header}>
      {(request) => (
        <Split>
          <Stack>
            <NextStepCard request={request} />
            <ClaimCard request={request} />
            <ResponseCard request={request} title="Your response" />
          </Stack>
          <TimelineCard request={request} />
        </Split>
      )}
    </DetailPage>
  );
}
