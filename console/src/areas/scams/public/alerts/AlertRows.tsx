import type { ScamAlert } from "../../../../api/schema";
import { Badge } from "../../../../ui/Badge";
import { Cluster, Note, Part } from "../../../../ui/Layout";
import { Row, Rows } from "../../../../ui/Rows";
import { SEVERITIES, SEVERITY_TONES } from "../../terms";
import { useFormats, useWords } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import { Translated } from "../language/Translated";
import styles from "./alerts.module.css";
import { WORDS } from "./words";

export function AlertRows({
  label,
  alerts,
  isBrief,
}: {
  label: string;
  alerts: ScamAlert[];
  isBrief?: boolean;
}) {
  const words = useWords(WORDS);
  const severities = useWords(SEVERITIES);
  const format = useFormats();
  return (
    <Rows label={label}>
      {alerts.map((alert) => {
        const title = <Translated en={alert.title} fr={alert.title_fr} />;
        const page = alert.campaign_id ? `/scams/${alert.campaign_id}` : undefined;
        const places = alert.target_provinces.map(format.region).join(", ") || words.everywhere;
        return (
          <Row key={alert.id}>
            <Part title={isBrief ? <PublicLink to={page ?? "/alerts"}>{title}</PublicLink> : title}>
              <Cluster>
                <Badge tone={SEVERITY_TONES[alert.severity]}>{severities[alert.severity]}</Badge>
                <Note>
                  {format.date(alert.created_at)} · {places}
                </Note>
              </Cluster>
              {!isBrief && (
                <p className={styles.body}>
                  <Translated en={alert.body} fr={alert.body_fr} />
                </p>
              )}
              {!isBrief && page && (
                <p>
                  <PublicLink to={page}>{words.about}</PublicLink>
                </p>
              )}
            </Part>
          </Row>
        );
      })}
    </Rows>
  );
}
