import { useId, type ReactNode } from "react";
import { Badge, type Tone } from "./Badge";
import { Cluster, Note } from "./Layout";
import styles from "./Panel.module.css";

interface Props {
  title: string;
  /** How many things the panel lists. */
  count?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** Sets the panel apart from the others of its page. */
  tone?: Tone;
  /** Tables run from edge to edge; anything else goes in a `PanelBody`. */
  children: ReactNode;
}

export function Panel({ title, count, description, actions, tone, children }: Props) {
  const titleId = useId();
  return (
    <section className={styles.panel} data-tone={tone} aria-labelledby={titleId}>
      <div className={styles.header}>
        <div className={styles.heading}>
          <Cluster>
            <h2 id={titleId} tabIndex={-1}>
              {title}
            </h2>
            {count && <Badge>{count}</Badge>}
          </Cluster>
          {description && <Note>{description}</Note>}
        </div>
        {actions && <div className={styles.actions}>{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export function PanelBody({ children }: { children: ReactNode }) {
  return <div className={styles.body}>{children}</div>;
}

export function PanelFooter({ children }: { children: ReactNode }) {
  return <div className={styles.footer}>{children}</div>;
}
