import type { PushSubscription } from "../../../../api/schema";
import { recall, remember } from "../../../../browser/storage";

/** Why this browser will not take pushes. */
export class PushRefusal extends Error {
  constructor(readonly reason: "unsupported" | "denied" | "pushFailed") {
    super(reason);
  }
}

function supportsPush(): boolean {
  return "serviceWorker" in navigator && "PushManager" in window && "Notification" in window;
}

export async function subscribeBrowser(vapidKey: string): Promise<PushSubscription> {
  if (!supportsPush()) throw new PushRefusal("unsupported");
  if ((await Notification.requestPermission()) !== "granted") throw new PushRefusal("denied");
  try {
    await navigator.serviceWorker.register("/push-worker.js");
    const { pushManager } = await navigator.serviceWorker.ready;
    // One that is left over may be tied to another key, and would block a new one.
    await (await pushManager.getSubscription())?.unsubscribe();
    const subscription = await pushManager.subscribe({
      userVisibleOnly: true,
      applicationServerKey: vapidKey,
    });
    return subscription.toJSON() as unknown as PushSubscription;
  } catch {
    throw new PushRefusal("pushFailed");
  }
}

/** The token of this browser's own subscription, which no message will ever carry. */
export function browserToken(): string | null {
  return recall("push-token");
}

export function keepBrowserToken(token: string): void {
  remember("push-token", token);
}

/** Does nothing if `token` is for a mailbox, a chat or another browser. */
export async function unsubscribeBrowser(token: string): Promise<void> {
  if (token !== browserToken()) return;
  remember("push-token", null);
  try {
    const registration = await navigator.serviceWorker.getRegistration();
    await (await registration?.pushManager.getSubscription())?.unsubscribe();
  } catch {
    // The server has forgotten the endpoint, so nothing more can reach it.
  }
}
