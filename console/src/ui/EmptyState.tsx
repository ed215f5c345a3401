import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./EmptyState.module.css";

interface Props {
  icon: LucideIcon;
  title: string;
  /** Of its heading: 2 where it stands on the page itself, outside a panel. */
  level?: 2 | 3;
  action?: ReactNode;
  children: ReactNode;
}

export function EmptyState({ icon: Icon, title, level = 3, action, children }: Props) {
  const Heading = `h${level}` as const;
  return (
    <div className={styles.empty}>
      <span className={styles.icon}>
        <Icon aria-hidden />
      </span>
      <Heading>{title}</Heading>
      <div className={styles.text}>{children}</div>
      {action}
    </div>
  );
}
