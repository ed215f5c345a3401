import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import type { Day } from "../../../api/schema";
import { DailyPanel, type DailyCount } from "../../../ui/DailyPanel";
import { Figures } from "../../../ui/Figures";
import { Page } from "../../../ui/Page";
import { LoadError } from "../../../ui/RequestError";
import { Select } from "../../../ui/Select";
import { REFRESH_MS } from "../monitor/queries";
import { MONITOR_FIGURES, PERIOD_FIGURES } from "./figures";

const PERIODS = [7, 30, 90].map((days) => ({ id: days, label: `Last ${days} days` }));

const COUNTS: DailyCount<Day>[] = [
  { name: "Matches", of: (day) => day.matches, isCharted: true },
  { name: "Suspicious", of: (day) => day.suspicious },
  { name: "Relevant", of: (day) => day.relevant },
  { name: "False", of: (day) => day.false_positive },
  { name: "Exports", of: (day) => day.exports },
];

export function KpisPage() {
  const [days, setDays] = useState(7);
  const kpis = useQuery({
    queryKey: ["kpis", days],
    queryFn: () => unwrap(api.GET("/monitor/kpis", { params: { query: { days } } })),
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
  });

  return (
    <Page
      title="KPIs"
      lead="How much Picket reads, and how much of what it finds is worth your time."
      actions={
        <Select label="Period" hideLabel options={PERIODS} value={days} onChange={setDays} />
      }
    >
      <LoadError query={kpis} subject="the KPIs" />
      {!kpis.isLoadingError && (
        <>
          <Figures label="This period" figures={PERIOD_FIGURES} data={kpis.data} />
          <Figures label="The monitor now" figures={MONITOR_FIGURES} data={kpis.data} />
          <DailyPanel
            description="A verdict counts on the day that its match was first seen."
            counts={COUNTS}
            days={kpis.data?.daily}
          />
        </>
      )}
    </Page>
  );
}
