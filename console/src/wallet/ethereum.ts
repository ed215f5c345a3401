// All that the console takes from viem. Import it with `import()`, so that only signing loads it.

export { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
export { createSiweMessage } from "viem/siwe";
export { stringToHex } from "viem/utils";
