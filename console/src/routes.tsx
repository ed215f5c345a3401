import { Navigate, type RouteObject } from "react-router";
import { RequireAccount, RequireAdmin } from "./account/guards";
import { SignInPage } from "./account/SignInPage";
import { admin } from "./admin";
import { ADMIN_AREAS, AREAS, HOME, PUBLIC_ROUTES } from "./areas";
import type { Area } from "./frame/area";
import { CrashPage, NotFoundPage } from "./frame/DeadEnds";
import { Doorway } from "./frame/Doorway";
import { Frame } from "./frame/Frame";
import { NotificationsPage } from "./notifications/NotificationsPage";
import { SettingsPage } from "./settings/SettingsPage";

const routesOf = (area: Area) =>
  area.screens
    .flatMap((screen) => [screen, ...(screen.subpages ?? [])])
    .map(({ path, Component }) => ({ path, Component }));

const adminAreas = [...ADMIN_AREAS, admin];

const pages: RouteObject[] = [
  { index: true, element: <Navigate to={HOME} replace /> },
  ...AREAS.flatMap(routesOf),
  { path: "/notifications", Component: NotificationsPage },
  { path: "/settings", Component: SettingsPage },
  { Component: RequireAdmin, children: adminAreas.flatMap(routesOf) },
  { path: "*", Component: NotFoundPage },
];

export const routes: RouteObject[] = [
  {
    errorElement: (
      <Doorway>
        <CrashPage />
      </Doorway>
    ),
    children: [
      { path: "/sign-in", Component: SignInPage },
      ...PUBLIC_ROUTES,
      {
        element: (
          <RequireAccount>
            <Frame areas={AREAS} adminAreas={adminAreas} />
          </RequireAccount>
        ),
        // A page that crashes leaves the navigation standing.
        children: [{ ErrorBoundary: CrashPage, children: pages }],
      },
    ],
  },
];
