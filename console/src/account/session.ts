import { queryOptions, useMutation, useQuery } from "@tanstack/react-query";
import { createContext, use } from "react";
import { api, unwrap } from "../api/client";
import { explain, hasStatus } from "../api/errors";
import { ACCOUNT_KEY, queryClient } from "../api/queryClient";
import type { Account, SignInOptions } from "../api/schema";
import { toast } from "../ui/Toasts";

/** The account behind the session cookie, or null when nobody is signed in. */
export const accountQuery = queryOptions({
  queryKey: ACCOUNT_KEY,
  queryFn: () =>
    unwrap(api.GET("/api/me")).catch((error: unknown) => {
      if (hasStatus(error, 401)) return null;
      throw error;
    }),
  staleTime: 60_000,
});

export const AccountContext = createContext<Account | null>(null);

export function useAccount(): Account {
  const account = use(AccountContext);
  if (!account) throw new Error("useAccount needs a RequireAccount above it");
  return account;
}

export function useSignInOptions(): SignInOptions | undefined {
  return useQuery({
    queryKey: ["sign-in-options"],
    queryFn: () => unwrap(api.GET("/api/auth/options")),
    staleTime: Infinity,
  }).data;
}

/** Trades a link's token for a session, and drops whatever was loaded for an earlier account. */
export async function signIn(token: string): Promise<void> {
  const account = await unwrap(api.POST("/api/auth/session", { body: { token } }));
  queryClient.clear();
  queryClient.setQueryData(accountQuery.queryKey, account);
}

export function useSignOut() {
  return useMutation({
    mutationFn: () => unwrap(api.DELETE("/api/auth/session")),
    // A full load leaves nothing of the account in memory.
    onSuccess: () => location.assign("/sign-in"),
    onError: (error) => toast(explain(error)),
  });
}
