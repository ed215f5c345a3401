import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import type { TrendDay } from "../../../api/schema";
import { DailyPanel, type DailyCount } from "../../../ui/DailyPanel";
import { Figures } from "../../../ui/Figures";
import { Page } from "../../../ui/Page";
import { Panel } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import { Select } from "../../../ui/Select";
import { Table } from "../../../ui/Table";
import { useMoney } from "../profile/queries";
import { IDLE_MS } from "../../casework/pace";
import { PIRACY } from "../requests";
import { SCAN_COLUMNS } from "../scans/columns";
import { NoSearchBanner } from "../scans/NoSearchBanner";
import { useScans } from "../scans/queries";
import { Breakdowns } from "./Breakdowns";
import { healthFigures } from "./figures";
import { FirstSteps } from "./FirstSteps";

const PERIODS = [7, 30, 90, 365].map((days) => ({ id: days, label: `Last ${days} days` }));
const RECENT_SCANS = 5;

const COUNTS: DailyCount<TrendDay>[] = [
  { name: "Copies found", of: (day) => day.detected, isCharted: true },
  { name: "Notices sent", of: (day) => day.notices, isCharted: true },
  { name: "Cases resolved", of: (day) => day.resolved, isCharted: true },
];

export function OverviewPage() {
  const [days, setDays] = useState(30);
  const money = useMoney();
  const scans = useScans();
  const stats = useQuery({
    queryKey: [PIRACY, "stats", days],
    queryFn: () => unwrap(api.GET("/api/dashboard/stats", { params: { query: { days } } })),
    placeholderData: keepPreviousData,
    refetchInterval: IDLE_MS,
  });
  const { data } = stats;
  const isUntouched = scans.data?.length === 0 && Object.keys(data?.by_status ?? {}).length === 0;

  return (
    <Page title="Overview" lead="Copies of your work, and how their removal is going.">
      <NoSearchBanner />
      <LoadError query={stats.error ? stats : scans} subject="the overview" />
      {scans.data && <FirstSteps hasScanned={!isUntouched} />}
      {!stats.isLoadingError && !isUntouched && (
        <>
          <Figures
            label="Health"
            figures={healthFigures(money)}
            data={scans.isPending ? undefined : data}
          />
          {data && <Breakdowns stats={data} />}
          <DailyPanel
            description="Each chart has its own scale."
            counts={COUNTS}
            days={data?.trend}
            actions={
              <Select label="Period" hideLabel options={PERIODS} value={days} onChange={setDays} />
            }
          />
          {!scans.isLoadingError && (
            <Panel title="Latest scans">
              <Table
                label="Scans"
                columns={SCAN_COLUMNS}
                rows={scans.data?.slice(0, RECENT_SCANS)}
                rowKey={({ id }) => id}
                empty={null}
              />
            </Panel>
          )}
        </>
      )}
    </Page>
  );
}
