import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Tone } from "./Badge";
import styles from "./Banner.module.css";

const ICONS = { neutral: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface Props {
  tone: Tone;
  title?: string;
  action?: ReactNode;
  children: ReactNode;
}

export function Banner({ tone, title, action, children }: Props) {
  const Icon = ICONS[tone];
  return (
    <div className={styles.banner} data-tone={tone} role={tone === "danger" ? "alert" : "status"}>
      <Icon aria-hidden />
      <div className={styles.text}>
        {title && <strong>{title}</strong>}
        <div>{children}</div>
      </div>
      {action}
    </div>
  );
}
