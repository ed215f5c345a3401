import { useQuery } from "@tanstack/react-query";
import { useEffect, type ReactNode } from "react";
import { Navigate, Outlet, useLocation } from "react-router";
import { DeadEnd } from "../frame/DeadEnds";
import { Doorway } from "../frame/Doorway";
import { PageTitle } from "../ui/Page";
import { LoadError } from "../ui/RequestError";
import { keepDestination, PUBLIC_HOME } from "./destination";
import { AccountContext, accountQuery, useAccount } from "./session";

export function RequireAccount({ children }: { children: ReactNode }) {
  const account = useQuery(accountQuery);
  if (account.data) return <AccountContext value={account.data}>{children}</AccountContext>;
  if (account.data === null) return <SignInDetour />;
  if (!account.failureReason) return null;
  return (
    <Doorway>
      <PageTitle>Picket is not answering</PageTitle>
      <LoadError query={account} subject="your account" />
    </Doorway>
  );
}

function SignInDetour() {
  const { pathname, search } = useLocation();
  useEffect(() => keepDestination(pathname + search), [pathname, search]);
  return <Navigate to={pathname === "/" ? PUBLIC_HOME + search : "/sign-in"} replace />;
}

/** Spares other people a page of refusals; the API is what enforces the role. */
export function RequireAdmin() {
  if (useAccount().role === "admin") return <Outlet />;
  return <DeadEnd title="Admins only" reason="Your account does not have the admin role." />;
}
