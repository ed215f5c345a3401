import { FlaskConical } from "lucide-react";
import { useSignInOptions } from "../account/session";
import { useIsReady } from "../api/readiness";
import { Banner } from "../ui/Banner";
import styles from "./ServiceNotices.module.css";

export function DemoNotice({
  label = "Demo",
  children = "These certificates, links and pirate sites are made up; no real log is read.",
}: {
  label?: string;
  children?: string;
}) {
  if (!useSignInOptions()?.demo) return null;
  return (
    <aside className={styles.demo} aria-label={label}>
      <FlaskConical aria-hidden />
      <p>
        <strong>{label}.</strong> {children}
      </p>
    </aside>
  );
}

export function OutageBanner() {
  if (useIsReady()) return null;
  return (
    <Banner tone="danger" title="Picket is not ready">
      The server or its database is not answering. What you see may be out of date, and changes
      cannot be saved until it is back.
    </Banner>
  );
}
