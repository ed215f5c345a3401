import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import { Loaded } from "../../../ui/Loaded";
import { Page } from "../../../ui/Page";
import { GroupPanel } from "../GroupPanel";
import { KINDS } from "../kinds";
import { AllClear } from "./AllClear";
import styles from "./HomePage.module.css";

const REFRESH_MS = 30_000;

export function HomePage() {
  const home = useQuery({
    queryKey: ["home"],
    queryFn: () => unwrap(api.GET("/api/home")),
    refetchInterval: REFRESH_MS,
    // People come back here after deciding something, which must not still seem to wait.
    gcTime: 0,
  });
  return (
    <Page title="Home" lead="What needs a decision from you now, the most pressing first.">
      <Loaded query={home} subject="what needs you">
        {({ groups }) =>
          groups.length === 0 ? (
            <AllClear />
          ) : (
            <div className={styles.groups}>
              {groups.map((group) => (
                <GroupPanel key={group.kind} group={group} description={KINDS[group.kind].task} />
              ))}
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
