import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import { createServer as createTcpServer, type AddressInfo, type Socket } from "node:net";
import { test as base, expect, type Page } from "@playwright/test";
import { startDemo } from "./demo";
import { ADMIN_EMAIL, Picket, type Options } from "./picket";

interface Fixtures {
  /** A page signed in to the shared demo as its first admin, with every match unreviewed. */
  admin: Page;
  /** A page signed in to the shared demo as a new user, who has nothing yet. */
  newcomer: Page;
  /** Starts a server for this test alone, and signs `page` in to it as the first admin. */
  startOwn: (options?: Options) => Promise<Picket>;
  /** Serves HTTP on loopback for the length of the test, and gives its origin. */
  listen: (handler: RequestListener) => Promise<string>;
  /** The same for any other protocol, once in a test. Gives the host and port. */
  listenTcp: (handler: (socket: Socket) => void) => Promise<string>;
}

export const test = base.extend<Fixtures, { picket: Picket }>({
  picket: [
    async ({}, use) => {
      const picket = await startDemo();
      await use(picket);
      await picket.stop();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  baseURL: ({ picket }, use) => use(picket.url),

  /** Every test also fails on an uncaught exception, or a breach of the content security policy. */
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    await use(page);
    expect(faults).toEqual([]);
  },

  admin: async ({ page, picket }, use) => {
    await picket.call("POST", "/matches/verdicts", { verdict: "unreviewed", all_matching: true });
    await picket.call("POST", "/api/auth/link", { email: ADMIN_EMAIL });
    await openSession(page, await picket.mailedLink(ADMIN_EMAIL));
    await use(page);
  },

  newcomer: async ({ page, picket }, use) => {
    await openSession(page, await picket.mailedLink(await invite(picket)));
    await use(page);
  },

  startOwn: async ({ page }, use) => {
    const started: Picket[] = [];
    await use(async (options = {}) => {
      const picket = await Picket.start(options);
      started.push(picket);
      await openSession(page, picket.firstLink);
      return picket;
    });
    await Promise.all(started.map((picket) => picket.stop()));
  },

  listen: async ({}, use) => {
    const servers: Server[] = [];
    await use(async (handler) => {
      const server = createServer(handler).listen(0, "127.0.0.1");
      servers.push(server);
      await once(server, "listening");
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    for (const server of servers) server.close().closeAllConnections();
  },

  listenTcp: async ({}, use) => {
    const server = createTcpServer();
    await use(async (handler) => {
      await once(server.on("connection", handler).listen(0, "127.0.0.1"), "listening");
      return `127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    server.close();
  },
});

export function uniqueName(): string {
  return `user-${randomUUID().slice(0, 8)}`;
}

/** Makes an account, which is mailed a sign-in link, and gives its address. */
export async function invite(picket: Picket): Promise<string> {
  const username = uniqueName();
  const email = `${username}@example.test`;
  await picket.call("POST", "/api/admin/users", { email, username, invite: true });
  return email;
}

/** Spends a link on a session cookie without loading a page. */
export async function openSession(page: Page, link: string) {
  const { origin, hash } = new URL(link);
  const response = await page.request.post(`${origin}/api/auth/session`, {
    headers: { "X-Requested-With": "picket" },
    data: { token: hash.replace("#token=", "") },
  });
  await expect(response).toBeOK();
}
