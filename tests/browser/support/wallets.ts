import type { RequestListener } from "node:http";
import { json } from "node:stream/consumers";
import { expect, type Page } from "@playwright/test";
import { generatePrivateKey, privateKeyToAccount, type PrivateKeyAccount } from "viem/accounts";
import { createSiweMessage } from "viem/siwe";
import type { WalletChallenge, WalletSession } from "../../../console/src/api/schema";
import type { Picket } from "./picket";
import { button } from "./screen";

export type Wallet = PrivateKeyAccount;

export function newWallet(): Wallet {
  return privateKeyToAccount(generatePrivateKey());
}

interface Call {
  method: string;
  params?: `0x${string}`[];
}

/** Gives the page an EIP-1193 provider, announced by EIP-6963. A test can change what is returned. */
export async function installWallet(page: Page, wallet: Wallet) {
  const extension = { wallet, signer: undefined as Wallet | undefined, declines: false };
  await page.exposeFunction("askWallet", async ({ method, params: [raw = "0x"] = [] }: Call) => {
    if (method === "eth_requestAccounts")
      return { result: [extension.wallet.address.toLowerCase()] };
    if (method !== "personal_sign") return { error: { code: 4200, message: "Unsupported" } };
    if (extension.declines) return { error: { code: 4001, message: "User rejected" } };
    return {
      result: await (extension.signer ?? extension.wallet).signMessage({ message: { raw } }),
    };
  });
  await page.addInitScript(`addEventListener("eip6963:requestProvider", () => {
    const request = (call) => askWallet(call).then(({ result, error }) => result ?? Promise.reject(error));
    const detail = { info: { uuid: "test", name: "Test wallet" }, provider: { request } };
    dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail }));
  })`);
  return extension;
}

export async function signInWith(page: Page, option: string | RegExp = "Test wallet") {
  await button(page, "Wallet").click();
  await button(page, option).click();
  await expect(button(page, /^Wallet 0x/)).toBeVisible();
}

export async function signOutWallet(page: Page) {
  await button(page, /^Wallet 0x/).click();
  await button(page, "Sign out").click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function proofOf(picket: Picket, wallet: Wallet) {
  const {
    nonce,
    domain,
    uri,
    chain_id: chainId,
  } = await picket.call<WalletChallenge>("GET", "/api/auth/wallet/nonce");
  const message = createSiweMessage({
    version: "1",
    address: wallet.address,
    nonce,
    domain,
    uri,
    chainId,
  });
  return { message, signature: await wallet.signMessage({ message }) };
}

export async function callAs(
  picket: Picket,
  wallet: Wallet,
  method: string,
  path: string,
  body?: object,
) {
  const { token } = await picket.call<WalletSession>(
    "POST",
    "/api/auth/wallet/verify",
    await proofOf(picket, wallet),
  );
  const response = await picket.send(method, path, body, token);
  if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
}

/** A JSON-RPC node of chain 1, on which these wallets hold every token. */
export function chainWith(buyers: Wallet[]): RequestListener {
  return (request, response) => {
    void json(request).then((body) => {
      const { id, method } = body as { id: number; method: string };
      const isBuyer = buyers.some(({ address }) =>
        JSON.stringify(body).includes(address.slice(2).toLowerCase()),
      );
      const result =
        method === "eth_chainId" ? "0x1" : `0x${(isBuyer ? "1" : "0").padStart(64, "0")}`;
      response.end(JSON.stringify({ jsonrpc: "2.0", id, result }));
    });
  };
}
