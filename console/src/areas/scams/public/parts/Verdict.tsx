import type { LucideIcon } from "lucide-react";
import { useEffect, useId, useRef, type ReactNode } from "react";
import type { Tone } from "../../../../ui/Badge";
import styles from "./parts.module.css";

interface Props {
  /** Never "good": no answer means that something is safe. */
  tone: Exclude<Tone, "good">;
  icon: LucideIcon;
  title: string;
  children: ReactNode;
}

/** The answer to what was asked. It takes the focus when it appears, below a form that fills a phone. */
export function Verdict({ tone, icon: Icon, title, children }: Props) {
  const titleId = useId();
  const box = useRef<HTMLElement>(null);
  useEffect(() => {
    // After the frame has put a new page's focus on its title.
    const frame = requestAnimationFrame(() => {
      box.current?.querySelector("h2")?.focus({ preventScroll: true });
      box.current?.scrollIntoView({ block: "start" });
    });
    return () => cancelAnimationFrame(frame);
  }, []);

  return (
    <section ref={box} className={styles.verdict} data-tone={tone} aria-labelledby={titleId}>
      <h2 id={titleId} tabIndex={-1}>
        <Icon aria-hidden />
        {title}
      </h2>
      {children}
    </section>
  );
}
