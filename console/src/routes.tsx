import { Navigate, type RouteObject } from "react-router";
import { RequireAccount, RequireAdmin } from "./account/guards";
import { admin } from "./admin";
import { ADMIN_AREAS, AREAS, PUBLIC_ROUTES } from "./areas";
import { pagesOf, type Area } from "./frame/area";
import { CrashPage, NotFoundPage } from "./frame/DeadEnds";
import { Doorway } from "./frame/Doorway";
import { Frame } from "./frame/Frame";

const page = pagesOf(() => import("./account/pages"));

const routesOf = (area: Area) =>
  area.screens
    .flatMap((screen) => [screen, ...(screen.subpages ?? [])])
    .map(({ path, lazy }) => ({ path, lazy }));

const adminAreas = [...ADMIN_AREAS, admin];

const pages: RouteObject[] = [
  ...AREAS.flatMap(routesOf),
  { path: "/notifications", lazy: page("NotificationsPage") },
  { path: "/settings", lazy: page("SettingsPage") },
  { Component: RequireAdmin, children: adminAreas.flatMap(routesOf) },
  { path: "/admin/jobs", element: <Navigate to="/admin/operations" replace /> },
  { path: "*", Component: NotFoundPage },
];

export const routes: RouteObject[] = [
  {
    hydrateFallbackElement: <div aria-busy />,
    errorElement: (
      <Doorway>
        <CrashPage />
      </Doorway>
    ),
    children: [
      { path: "/sign-in", lazy: pagesOf(() => import("./account/SignInPage"))("SignInPage") },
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
