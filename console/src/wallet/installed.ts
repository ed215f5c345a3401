import { useEffect, useState } from "react";
import type { Hex, Signer, WalletOption } from "./signer";

/** EIP-1193. */
interface Provider {
  request: (call: { method: string; params?: unknown[] }) => Promise<unknown>;
}

/** EIP-6963. */
interface Announcement {
  info: { uuid: string; name: string; icon?: string };
  provider: Provider;
}

declare global {
  interface Window {
    ethereum?: Provider;
  }
  interface WindowEventMap {
    "eip6963:announceProvider": CustomEvent<Announcement>;
  }
}

/** By the error codes of EIP-1193 and EIP-1474. */
const REFUSALS = new Map<unknown, string>([
  [4001, "You declined the request in your wallet. Nothing was signed."],
  [-32002, "Your wallet has a request open already. Answer it there, then try again."],
]);

/** Wallets reject with plain objects as well as with errors. */
function throwRefusal(failure: unknown): never {
  const { code, message } = (failure ?? {}) as { code?: unknown; message?: unknown };
  const said = typeof message === "string" ? `: ${message}` : ".";
  throw new Error(REFUSALS.get(code) ?? `Your wallet could not sign${said}`);
}

async function connect(provider: Provider): Promise<Signer> {
  const ask = (method: string, params?: unknown[]) =>
    provider.request({ method, params }).catch(throwRefusal);
  const [address] = (await ask("eth_requestAccounts")) as Hex[];
  if (!address) throw new Error("Your wallet offered no account. Unlock it, then try again.");
  const { stringToHex } = await import("./ethereum");
  return {
    address,
    sign: async (message) => String(await ask("personal_sign", [stringToHex(message), address])),
  };
}

/** The wallets of this browser. One that does not announce itself is offered if no other does. */
export function useInstalledWallets(): WalletOption[] {
  const [announced, setAnnounced] = useState<Record<string, Announcement>>({});
  useEffect(() => {
    const add = ({ detail }: CustomEvent<Announcement>) =>
      setAnnounced((known) => ({ ...known, [detail.info.uuid]: detail }));
    addEventListener("eip6963:announceProvider", add);
    dispatchEvent(new Event("eip6963:requestProvider"));
    return () => removeEventListener("eip6963:announceProvider", add);
  }, []);

  const found = Object.values(announced);
  if (found.length === 0 && window.ethereum)
    found.push({ info: { uuid: "injected", name: "Browser wallet" }, provider: window.ethereum });
  return found.map(({ info, provider }) => ({
    id: info.uuid,
    name: info.name,
    icon: info.icon?.startsWith("data:image/") ? info.icon : undefined,
    connect: () => connect(provider),
  }));
}
