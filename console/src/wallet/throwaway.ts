import type { Hex, Signer, WalletOption } from "./signer";

/** The demo gives this key's wallet to its first admin. */
const CREATOR_KEY: Hex = `0x${"1".padStart(64, "0")}`;

async function signerOf(key?: Hex): Promise<Signer> {
  const { generatePrivateKey, privateKeyToAccount } = await import("./ethereum");
  const account = privateKeyToAccount(key ?? generatePrivateKey());
  return { address: account.address, sign: (message) => account.signMessage({ message }) };
}

/** On the demo's chain, a wallet whose address is even has bought everything. */
async function draw(isBuyer: boolean): Promise<Signer> {
  const signer = await signerOf();
  return (BigInt(signer.address) % 2n === 0n) === isBuyer ? signer : draw(isBuyer);
}

/** For the demo only: their keys are public, or forgotten after one signature. */
export const THROWAWAY_WALLETS: WalletOption[] = [
  {
    id: "creator",
    name: "The creator",
    note: "Has published three of the demo’s links.",
    connect: () => signerOf(CREATOR_KEY),
  },
  {
    id: "buyer",
    name: "A buyer",
    note: "A new wallet that has bought everything.",
    connect: () => draw(true),
  },
  {
    id: "stranger",
    name: "A stranger",
    note: "A new wallet that has bought nothing.",
    connect: () => draw(false),
  },
];
