export type Hex = `0x${string}`;

/** An address, and a way to have a message signed for it. */
export interface Signer {
  address: Hex;
  sign: (message: string) => Promise<string>;
}

/** A wallet that can be chosen. */
export interface WalletOption {
  id: string;
  name: string;
  note?: string;
  /** A data: URL. */
  icon?: string;
  connect: () => Promise<Signer>;
}
