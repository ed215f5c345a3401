import type { LivenessCheck } from "../../api/schema";
import { BUSY_MS } from "./pace";

const MOST_LOOKS = 30;

interface Checked {
  liveness?: LivenessCheck | null;
}

/** The server checks in the background, so this loads the case until the result is in, and words it. */
export async function awaitCheck(before: Checked, load: () => Promise<Checked>): Promise<string> {
  for (let look = 0; look < MOST_LOOKS; look++) {
    await new Promise((resolve) => setTimeout(resolve, BUSY_MS));
    const { liveness } = await load();
    if (liveness && liveness.checked_at !== before.liveness?.checked_at)
      return `Checked. ${liveness.reason}`;
  }
  return "The check has not finished yet. Its result will appear on the case.";
}
