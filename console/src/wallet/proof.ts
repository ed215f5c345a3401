import { api, unwrap } from "../api/client";
import { hasStatus } from "../api/errors";
import type { WalletProof } from "../api/schema";
import type { WalletOption } from "./signer";

/** Has the wallet sign an EIP-4361 message, which shows `statement` to its holder. */
export async function prove(wallet: WalletOption, statement: string): Promise<WalletProof> {
  const { address, sign } = await wallet.connect();
  const [{ createSiweMessage }, { nonce, domain, uri, chain_id: chainId }] = await Promise.all([
    import("./ethereum"),
    unwrap(api.GET("/api/auth/wallet/nonce")),
  ]);
  const message = createSiweMessage({
    version: "1",
    address,
    statement,
    nonce,
    domain,
    uri,
    chainId,
  });
  return { message, signature: await sign(message) };
}

/** The console takes a 401 for the end of the account's session. One about a wallet is not. */
export function throwAboutWallet(error: unknown): never {
  throw hasStatus(error, 401) ? new Error(error.message) : error;
}
