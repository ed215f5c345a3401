import type { ReactNode } from "react";
import { Cluster, Stack } from "./Layout";
import styles from "./Page.module.css";

interface Props {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, lead, actions, children }: Props) {
  return (
    <Stack>
      <div className={styles.header}>
        <div>
          <PageTitle>{title}</PageTitle>
          {lead && <div className={styles.lead}>{lead}</div>}
        </div>
        {actions && <Cluster>{actions}</Cluster>}
      </div>
      {children}
    </Stack>
  );
}

/** Names the page, on screen and in the browser's tab. The frame focuses it after navigation. */
export function PageTitle({ children }: { children: string }) {
  return (
    <>
      <title>{`${children} · Picket`}</title>
      <h1 className={styles.title} tabIndex={-1}>
        {children}
      </h1>
    </>
  );
}
