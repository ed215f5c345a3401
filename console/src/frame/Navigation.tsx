import { Bell, LogOut, Settings } from "lucide-react";
import { NavLink, useMatch } from "react-router";
import { useAccount, useSignOut } from "../account/session";
import { Button } from "../ui/Button";
import type { Area, Screen } from "./area";
import styles from "./Navigation.module.css";

interface Props {
  areas: Area[];
  /** Called when the link to the page already shown is followed. */
  onStay?: () => void;
}

export function Navigation({ areas, onStay }: Props) {
  const account = useAccount();
  const signOut = useSignOut();
  return (
    <nav className={styles.navigation} aria-label="Main">
      {areas.map(({ name, screens, links = [] }) => (
        <div key={name ?? ""} role={name && "group"} aria-label={name}>
          {name && (
            <p className={styles.area} aria-hidden>
              {name}
            </p>
          )}
          {[...screens, ...links].map((screen) => (
            <ScreenLink key={screen.path} {...screen} onStay={onStay} />
          ))}
        </div>
      ))}
      <div className={styles.personal}>
        <ScreenLink path="/notifications" name="Notifications" icon={Bell} onStay={onStay} />
        <ScreenLink path="/settings" name="Settings" icon={Settings} onStay={onStay} />
        <div className={styles.account}>
          <span>{account.email ?? account.username}</span>
          <Button
            variant="quiet"
            icon={LogOut}
            aria-label="Sign out"
            isPending={signOut.isPending}
            onPress={() => signOut.mutate()}
          />
        </div>
      </div>
    </nav>
  );
}

type ScreenLinkProps = Omit<Screen, "lazy"> & Pick<Props, "onStay">;

function ScreenLink({ path, name, icon: Icon, subpages, onStay }: ScreenLinkProps) {
  const isCurrent = useMatch(path) !== null;
  return (
    <NavLink
      to={path}
      end={!subpages}
      className={styles.link}
      onClick={isCurrent ? onStay : undefined}
    >
      <Icon aria-hidden />
      {name}
    </NavLink>
  );
}
