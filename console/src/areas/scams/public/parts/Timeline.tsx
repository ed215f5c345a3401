import { MoveRight, TrendingDown, TrendingUp } from "lucide-react";
import type { DayReports, ReportTrend } from "../../../../api/schema";
import { BarChart } from "../../../../ui/BarChart";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { TRENDS } from "../../terms";
import { useFormats, useWords } from "../language/context";
import { WORDS } from "./words";

const ARROWS = { increasing: TrendingUp, steady: MoveRight, decreasing: TrendingDown };

export function Timeline({ days, trend }: { days: DayReports[]; trend: ReportTrend }) {
  const words = useWords(WORDS);
  const trends = useWords(TRENDS);
  const format = useFormats();
  const Arrow = ARROWS[trend];
  const [first, last] = [days[0], days.at(-1)];

  return (
    <Part title={words.timeline}>
      {first && last && days.some(({ reports }) => reports > 0) ? (
        <>
          <Cluster>
            <Arrow aria-hidden />
            {trends[trend]}
          </Cluster>
          <BarChart
            label={words.timeline}
            peakLabel={words.atMost}
            caption={words.period(format.day(first.date), format.day(last.date))}
            bars={days.map(({ date, reports }) => ({
              id: date,
              title: `${format.day(date)} · ${format.reports(reports)}`,
              value: reports,
            }))}
            format={format.count}
          />
        </>
      ) : (
        <Note>{words.quiet}</Note>
      )}
    </Part>
  );
}
