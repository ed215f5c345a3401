import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../../api/client";
import { OptionalSelect } from "../../../../ui/OptionalSelect";
import { LoadError } from "../../../../ui/RequestError";
import type { Option } from "../../../../ui/Select";
import { SCAMS } from "../../queries";

async function everyCampaign(cursor?: string): Promise<Option<string>[]> {
  const { items, next_cursor } = await unwrap(
    api.GET("/api/campaigns", { params: { query: { cursor } } }),
  );
  const options = items.map(({ id, name }) => ({ id, label: name }));
  return next_cursor ? [...options, ...(await everyCampaign(next_cursor))] : options;
}

interface Props {
  label: string;
  none: string;
  value: string | undefined;
  onChange: (id: string | undefined) => void;
}

export function CampaignSelect(select: Props) {
  const query = useQuery({ queryKey: [SCAMS, "campaign-names"], queryFn: () => everyCampaign() });
  return (
    <>
      <OptionalSelect {...select} options={query.data ?? []} />
      <LoadError query={query} subject="the campaigns" />
    </>
  );
}
