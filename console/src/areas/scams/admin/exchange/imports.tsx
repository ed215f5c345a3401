import { api, unwrap } from "../../../../api/client";
import { refresh } from "../../../../api/queryClient";
import type { ScamImport } from "../../../../api/schema";
import { countOf, formatCount } from "../../../../format/counts";
import { Facts } from "../../../../ui/Facts";
import { ImportWizard } from "../../../../ui/import/ImportWizard";
import { toast } from "../../../../ui/Toasts";
import { SCAMS } from "../../queries";

interface Props {
  onClose: () => void;
}

const FILES = "CSV or JSON Lines, up to 4 MiB";

async function announce(what: string) {
  await refresh(SCAMS);
  toast(`Imported ${what}.`);
}

/** Only the first hundred rejected lines are listed, so their number is given too. */
function Counts({ counts, rejected }: { counts: Record<string, number>; rejected: number }) {
  const all = Object.entries({ ...counts, Rejected: rejected });
  return (
    <Facts facts={Object.fromEntries(all.map(([name, count]) => [name, formatCount(count)]))} />
  );
}

export function ImportCampaignsDialog({ onClose }: Props) {
  return (
    <ImportWizard<ScamImport>
      title="Import campaigns"
      noun="item"
      hint={{
        placeholder:
          "family_name,category,template_text\nParcel fee,DELIVERY,Your parcel is held. Pay at [link]",
        description: "A row for each text, under these headings. An export has every column.",
        files: FILES,
      }}
      send={(request) => unwrap(api.POST("/api/admin/scams/import/campaigns", request))}
      countChanges={(report) => report.campaigns_added + report.variants_added}
      onImported={(report) =>
        announce(
          `${countOf(report.campaigns_added, "campaign")} and ${countOf(report.variants_added, "variant")}`,
        )
      }
      onClose={onClose}
    >
      {(report) => (
        <Counts
          counts={{
            "New campaigns": report.campaigns_added,
            "New variants": report.variants_added,
            "Known already": report.existing,
          }}
          rejected={report.rejected_count}
        />
      )}
    </ImportWizard>
  );
}

export function ImportIndicatorsDialog({ onClose }: Props) {
  return (
    <ImportWizard<ScamImport>
      title="Import indicators"
      noun="indicator"
      hint={{
        placeholder: "value,campaign\n613-555-0142,Parcel fee",
        description:
          "A row for each, with its campaign’s name if it has one. Each is shown to the public as seen in scams.",
        files: FILES,
      }}
      send={(request) => unwrap(api.POST("/api/admin/scams/import/indicators", request))}
      countChanges={(report) => report.indicators_added}
      onImported={(report) => announce(countOf(report.indicators_added, "indicator"))}
      onClose={onClose}
    >
      {(report) => (
        <Counts
          counts={{ "New indicators": report.indicators_added, "Known already": report.existing }}
          rejected={report.rejected_count}
        />
      )}
    </ImportWizard>
  );
}

export function ImportCafcDialog({ onClose }: Props) {
  return (
    <ImportWizard
      title="Import Anti-Fraud Centre figures"
      noun="report"
      hint={{
        placeholder: "",
        description:
          "The Centre’s open-data CSV, or what picket scams summarize-cafc made of it. It replaces the figures that are loaded.",
        files: "CSV or JSON, up to 200 MiB",
      }}
      send={(request) => unwrap(api.POST("/api/admin/scams/cafc", request))}
      countChanges={(report) => report.rows}
      onImported={(report) => announce(`the figures of ${countOf(report.rows, "report")}`)}
      onClose={onClose}
    >
      {({ summary, rows, repeated, rejected_count }) => (
        <>
          <p>
            The file covers {summary.first_date} to {summary.last_date}.
          </p>
          <Counts
            counts={{ Reports: rows, Categories: summary.categories.length, Repeated: repeated }}
            rejected={rejected_count}
          />
        </>
      )}
    </ImportWizard>
  );
}
