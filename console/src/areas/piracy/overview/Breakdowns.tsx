import { Link } from "react-router";
import type { DashboardFigures } from "../../../api/schema";
import { formatCount } from "../../../format/counts";
import { Badge } from "../../../ui/Badge";
import { Columns, Note } from "../../../ui/Layout";
import { Meter } from "../../../ui/Meter";
import { Panel, PanelBody } from "../../../ui/Panel";
import { Row, Rows } from "../../../ui/Rows";
import { optionsOf } from "../../../ui/Select";
import { ACTIVE_STATUSES, NEED_HINTS, NEEDS, PLATFORMS, STATUSES } from "../cases/labels";
import { casesPath } from "../cases/view";

interface Group {
  label: string;
  count: number;
  /** The list of its cases. */
  to: string;
  hint?: string;
}

export function Breakdowns({ stats }: { stats: DashboardFigures }) {
  const needs: Group[] = [
    ...optionsOf(NEEDS).map(({ id, label }) => ({
      label,
      count: stats.by_need[id] ?? 0,
      to: casesPath({ needs: [id] }),
      hint: NEED_HINTS[id],
    })),
    {
      label: "Legal queue",
      count: stats.legal_queue_count,
      to: casesPath({ in_legal_queue: true }),
      hint: "Every notice was tried. A lawyer may be next.",
    },
  ];
  const platforms = optionsOf(PLATFORMS).map(({ id, label }) => ({
    label,
    count: stats.active_by_platform[id] ?? 0,
    to: casesPath({ platform: [id], status: ACTIVE_STATUSES }),
  }));
  const statuses = optionsOf(STATUSES).map(({ id, label }) => ({
    label,
    count: stats.by_status[id] ?? 0,
    to: casesPath({ status: [id] }),
  }));

  return (
    <Columns>
      <Groups title="Needs you now" groups={needs} none="No case is waiting for you." />
      <Groups
        title="Active cases by platform"
        groups={platforms.toSorted((a, b) => b.count - a.count)}
        none="No case is active."
      />
      <Groups title="All cases by status" groups={statuses} none="There are no cases." />
    </Columns>
  );
}

/** A group with a hint is a task, and gets that in place of a bar. */
function Groups({ title, groups, none }: { title: string; groups: Group[]; none: string }) {
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  return (
    <Panel title={title}>
      {total === 0 ? (
        <PanelBody>
          <Note>{none}</Note>
        </PanelBody>
      ) : (
        <Rows label={title}>
          {groups
            .filter(({ count }) => count > 0)
            .map(({ label, count, to, hint }) => (
              <Row
                key={label}
                aside={<Badge tone={hint ? "warning" : "neutral"}>{formatCount(count)}</Badge>}
              >
                <Link to={to}>{label}</Link>
                {hint ? <Note>{hint}</Note> : <Meter share={count / total} />}
              </Row>
            ))}
        </Rows>
      )}
    </Panel>
  );
}
