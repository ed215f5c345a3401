/** "0x7e5f…5bdf". Where it matters which wallet it is, show the whole address. */
export function shortAddress(address: string): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`;
}
