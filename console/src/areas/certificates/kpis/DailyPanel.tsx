import { useState } from "react";
import type { Day } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { BarChart } from "../../../ui/BarChart";
import { Panel, PanelBody } from "../../../ui/Panel";
import { Segments } from "../../../ui/Segments";
import { Table, type Column } from "../../../ui/Table";

const VIEWS = [
  { id: "chart", label: "Chart" },
  { id: "table", label: "Table" },
] as const;

const COUNTS = [
  ["Matches", "matches"],
  ["Suspicious", "suspicious"],
  ["Relevant", "relevant"],
  ["False", "false_positive"],
  ["Exports", "exports"],
] as const;

const COLUMNS: Column<Day>[] = [
  { header: "Day", cell: ({ date }) => date },
  ...COUNTS.map(([header, field]): Column<Day> => ({
    header,
    kind: "number",
    cell: (day) => formatCount(day[field]),
  })),
];

export function DailyPanel({ days }: { days: Day[] | undefined }) {
  const [view, setView] = useState<"chart" | "table">("chart");
  return (
    <Panel
      title="Day by day"
      description="A verdict counts on the day that its match was first seen."
      actions={<Segments label="Show" options={VIEWS} value={view} onChange={setView} />}
    >
      {view === "chart" && days ? (
        <PanelBody>
          <BarChart
            label="Matches on each day"
            caption={`Matches on each day, ${[days[0]?.date, days.at(-1)?.date].join(" to ")} UTC`}
            bars={days.map(({ date, matches }) => ({
              id: date,
              title: `${date}: ${formatCount(matches)}`,
              value: matches,
            }))}
            format={formatCount}
          />
        </PanelBody>
      ) : (
        <Table
          label="Days"
          columns={COLUMNS}
          rows={days?.toReversed()}
          rowKey={({ date }) => date}
          empty={null}
        />
      )}
    </Panel>
  );
}
