import { Menu } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";
import { Outlet, useLocation } from "react-router";
import { useAccount } from "../account/session";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Stack } from "../ui/Layout";
import type { Area } from "./area";
import styles from "./Frame.module.css";
import { Navigation } from "./Navigation";
import { SearchBox } from "./SearchBox";
import { DemoNotice, OutageBanner } from "./ServiceNotices";
import { useFocusOnArrival } from "./useFocusOnArrival";
import { Wordmark } from "./Wordmark";

export function Frame({ areas, adminAreas }: { areas: Area[]; adminAreas: Area[] }) {
  const { pathname } = useLocation();
  const isAdmin = useAccount().role === "admin";
  const visibleAreas = useMemo(
    () => (isAdmin ? [...areas, ...adminAreas] : areas),
    [isAdmin, areas, adminAreas],
  );
  useFocusOnArrival(pathname);

  // An admin's navigation is taller than most windows.
  const sidebar = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const current = sidebar.current?.querySelector("[aria-current]")?.getBoundingClientRect();
    if (current && current.bottom > innerHeight)
      sidebar.current?.scrollBy(0, current.top - innerHeight / 2);
  }, []);

  // An upgrade removes the scripts that an open tab would ask for later, so they are fetched now.
  useEffect(() => {
    void Promise.allSettled(
      visibleAreas.flatMap(({ screens }) => screens.map(({ lazy }) => lazy())),
    );
  }, [visibleAreas]);

  return (
    <div className={styles.frame}>
      <header className={styles.masthead}>
        <a className={styles.skip} href="#content">
          Skip to content
        </a>
        <Wordmark />
        <SearchBox />
        <div ref={sidebar} className={styles.sidebar}>
          <Navigation areas={visibleAreas} />
        </div>
        <PhoneMenu key={pathname} areas={visibleAreas} />
      </header>
      <div>
        <DemoNotice />
        <main id="content" className={styles.content} tabIndex={-1}>
          <Stack>
            <OutageBanner />
            <Outlet />
          </Stack>
        </main>
      </div>
    </div>
  );
}

function PhoneMenu({ areas }: { areas: Area[] }) {
  const [isOpen, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <div className={styles.menu}>
      <Button variant="quiet" icon={Menu} aria-haspopup="dialog" onPress={() => setOpen(true)}>
        Menu
      </Button>
      {isOpen && (
        <Dialog title="Menu" shape="sheet" onClose={close}>
          <Navigation areas={areas} onStay={close} />
        </Dialog>
      )}
    </div>
  );
}
