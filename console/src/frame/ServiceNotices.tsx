import { FlaskConical } from "lucide-react";
import { useSignInOptions } from "../account/session";
import { useIsReady } from "../api/readiness";
import { Banner } from "../ui/Banner";
import styles from "./ServiceNotices.module.css";

export function DemoNotice() {
  if (!useSignInOptions()?.demo) return null;
  return (
    <aside className={styles.demo} aria-label="Demo">
      <FlaskConical aria-hidden />
      <p>
        <strong>Demo.</strong> These certificates and pirate sites are made up; no real log is read.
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
