import { useSyncExternalStore } from "react";
import { api, unwrap } from "../api/client";
import { hasStatus } from "../api/errors";
import type { WalletProof, WalletSession } from "../api/schema";
import { recall, remember } from "../browser/storage";
import { toast } from "../ui/Toasts";
import { throwAboutWallet } from "./proof";

const STORED_AS = "wallet";

function stored(): WalletSession | null {
  try {
    const session = JSON.parse(recall(STORED_AS) ?? "null") as WalletSession | null;
    return session && Date.parse(session.expires_at) > Date.now() ? session : null;
  } catch {
    return null;
  }
}

const changes = new EventTarget();
let current = stored();

function show(session: WalletSession | null) {
  current = session;
  changes.dispatchEvent(new Event("change"));
}

function keep(session: WalletSession | null) {
  remember(STORED_AS, session && JSON.stringify(session));
  show(session);
}

// Another tab may sign in or out.
addEventListener("storage", () => show(stored()));

function subscribe(onChange: () => void) {
  changes.addEventListener("change", onChange);
  return () => changes.removeEventListener("change", onChange);
}

/** The address of the wallet that is signed in. It has nothing to do with an account. */
export function useWalletAddress(): string | undefined {
  return useSyncExternalStore(subscribe, () => current?.address);
}

/** Makes a request as the signed-in wallet, if there is one, and forgets a session that has ended. */
export async function asWallet<Body>(
  send: (headers: Record<string, string>) => Parameters<typeof unwrap<Body>>[0],
): Promise<Body> {
  const session = current;
  try {
    return await unwrap(send(session ? { Authorization: `Bearer ${session.token}` } : {}));
  } catch (error) {
    if (hasStatus(error, 401) && session && session === current) {
      keep(null);
      toast(error.message);
    }
    throwAboutWallet(error);
  }
}

export async function signInWallet(body: WalletProof): Promise<void> {
  keep(await unwrap(api.POST("/api/auth/wallet/verify", { body })));
}

/** The token is forgotten even if the server cannot be told. */
export async function signOutWallet(): Promise<void> {
  await Promise.allSettled([
    asWallet((headers) => api.DELETE("/api/auth/wallet/session", { headers })),
  ]);
  keep(null);
}
