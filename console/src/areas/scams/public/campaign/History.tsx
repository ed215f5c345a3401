import type { ScamCampaign } from "../../../../api/schema";
import { Columns, Part } from "../../../../ui/Layout";
import { Meter } from "../../../../ui/Meter";
import { useFormats, useWords } from "../language/context";
import { Tally } from "../parts/Tally";
import { Timeline } from "../parts/Timeline";
import styles from "./campaign.module.css";
import { WORDS } from "./words";

/** How often, when and where a campaign was reported. */
export function History({ campaign }: { campaign: ScamCampaign }) {
  const words = useWords(WORDS);
  const format = useFormats();
  return (
    <>
      <Tally
        reports={campaign.report_count}
        firstSeen={campaign.first_seen}
        lastSeen={campaign.last_seen}
      />
      <Columns>
        <Timeline days={campaign.timeline} trend={campaign.trend} />
        {campaign.regions.length > 0 && (
          <Part title={words.regions}>
            <ul className={styles.regions} aria-label={words.regions}>
              {campaign.regions.map((region) => {
                const reports = campaign.reports_by_region[region] ?? 0;
                return (
                  <li key={region}>
                    <span>{format.region(region)}</span>
                    <span>{format.count(reports)}</span>
                    <Meter share={reports / campaign.report_count} />
                  </li>
                );
              })}
            </ul>
          </Part>
        )}
      </Columns>
    </>
  );
}
