import { useState, type ReactNode } from "react";
import { formatCount } from "../format/counts";
import { BarChart } from "./BarChart";
import { Columns, Part } from "./Layout";
import { Panel, PanelBody } from "./Panel";
import { Segments } from "./Segments";
import { Table, type Column } from "./Table";

const VIEWS = [
  { id: "chart", label: "Chart" },
  { id: "table", label: "Table" },
] as const;

export interface DailyCount<Day> {
  name: string;
  of: (day: Day) => number;
  /** Gets a chart, beside its column of the table. */
  isCharted?: boolean;
}

interface Props<Day> {
  description: string;
  counts: DailyCount<Day>[];
  /** Oldest first. Undefined while they load. */
  days: Day[] | undefined;
  actions?: ReactNode;
}

export function DailyPanel<Day extends { date: string }>({
  description,
  counts,
  days,
  actions,
}: Props<Day>) {
  const [view, setView] = useState<"chart" | "table">("chart");
  const columns: Column<Day>[] = [
    { header: "Day", cell: ({ date }) => date },
    ...counts.map(({ name, of }): Column<Day> => ({
      header: name,
      kind: "number",
      cell: (day) => formatCount(of(day)),
    })),
  ];

  return (
    <Panel
      title="Day by day"
      description={description}
      actions={
        <>
          {actions}
          <Segments label="Show" options={VIEWS} value={view} onChange={setView} />
        </>
      }
    >
      {view === "chart" && days ? (
        <PanelBody>
          <Columns>
            {counts
              .filter(({ isCharted }) => isCharted)
              .map(({ name, of }) => (
                <Part key={name} title={name}>
                  <BarChart
                    label={`${name} on each day`}
                    caption={`${[days[0]?.date, days.at(-1)?.date].join(" to ")} UTC`}
                    bars={days.map((day) => ({
                      id: day.date,
                      title: `${day.date}: ${formatCount(of(day))}`,
                      value: of(day),
                    }))}
                    format={formatCount}
                  />
                </Part>
              ))}
          </Columns>
        </PanelBody>
      ) : (
        <Table
          label="Days"
          columns={columns}
          rows={days?.toReversed()}
          rowKey={({ date }) => date}
          empty={null}
        />
      )}
    </Panel>
  );
}
