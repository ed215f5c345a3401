import { expect, type Page } from "@playwright/test";
import { test } from "../support/fixtures";
import { expectNoScamLinks, fakePushManager, PHONE, region } from "../support/scams";
import { button, choose, chooseAmong, expectAccessible, rows } from "../support/screen";

test.use({ viewport: PHONE });

async function startSignUp(page: Page, origin: string, channel: string) {
  await page.goto(`${origin}/alerts?province=ON`);
  await button(page, "Sign up").click();
  await choose(page, "How to tell you", channel);
}

test("an admin's alert reaches the feed and its filters, until it is withdrawn", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn();
  await picket.call("POST", "/api/alerts", {
    title: "Out west",
    body: "Hang up.",
    target_provinces: ["BC"],
  });
  await page.goto(`${picket.url}/admin/scams/alerts`);
  await button(page, "Write an alert").click();
  await page.getByLabel("Title", { exact: true }).fill("Fake bank texts");
  await page.getByLabel("Title in French").fill("Faux textos bancaires");
  await page.getByLabel("Text", { exact: true }).fill("Do not open https://bank.example.com/in");
  await chooseAmong(page, "Provinces", "Quebec");
  await chooseAmong(page, "Banks", "TD");
  await button(page, "Review alert").click();
  await expect(page.getByRole("alertdialog")).toContainText(
    "subscribers in Quebec whose bank is TD or not given",
  );
  await button(page, "Send alert").click();
  await expect(rows(page, "Alerts")).toHaveCount(2);

  await page.goto(`${picket.url}/alerts?lang=fr`);
  const titles = region(page, "Alertes récentes").getByRole("heading", { level: 3 });
  await expect(titles).toHaveText(["Faux textos bancaires", "Out west"]);
  await expectNoScamLinks(page);
  await choose(page, "Province ou territoire", "Québec");
  await page.reload();
  await expect(titles).toHaveText(["Faux textos bancaires"]);
  await expect(page.getByRole("link", { name: /Atom/ })).toHaveAttribute(
    "href",
    "/api/alerts/feed.atom?province=QC&lang=fr",
  );
  await expectAccessible(page);

  await page.goto(`${picket.url}/admin/scams/alerts`);
  await button(page, "Withdraw Fake bank texts").click();
  await button(page, "Withdraw alert").click();
  await expect(rows(page, "Alerts")).toHaveText([/Out west/]);
});

test("an e-mail subscription is confirmed by a press, changed and deleted", async ({
  page,
  picket,
}) => {
  const email = "reader@example.com";
  await page.goto("/alerts");
  await button(page, "Sign up").click();
  await button(page, "Sign up for alerts").click();
  await expect(page.getByText("Choose your province or territory.")).toBeVisible();
  await expectAccessible(page);
  await choose(page, "Your province or territory", "Yukon");
  await choose(page, "Bank \\(optional\\)", "RBC");
  await page.getByLabel("E-mail address").fill(email);
  await button(page, "Sign up for alerts").click();
  await expect(page.getByText("The confirmation was not sent")).toBeVisible();

  const [mail] = await picket.mailsTo(email);
  const [link = "", token = ""] = /http:\S+#token=(\S+)/.exec(mail?.text ?? "") ?? [];
  const stored = () => picket.call("GET", `/api/subscriptions/${token}`);
  await page.goto(link);
  await expect(button(page, "Confirm")).toBeVisible();
  await expectAccessible(page);
  expect(await stored()).toMatchObject({ active: false, province: "YT", bank: "RBC" });
  await button(page, "Confirm").click();
  await expect(page.getByText("Your alerts are on")).toBeVisible();

  await choose(page, "Bank \\(optional\\)", "All banks");
  await choose(page, "How often", "Once a week");
  await button(page, "Français").click();
  await button(page, "Enregistrer").click();
  await expect.poll(stored).toMatchObject({ active: true, bank: null, frequency: "weekly" });

  await button(page, "Se désabonner").click();
  await expect(page.getByText("Votre désabonnement est fait")).toBeVisible();
  await page.reload();
  await expect(page.getByText("Aucun abonnement ne correspond à ce lien")).toBeVisible();
  await page.goto("/alerts/manage?lang=en");
  await expect(page.getByText("This link is incomplete")).toBeVisible();
});

test("a browser subscribes to pushes, shows one, and unsubscribes", async ({
  page,
  context,
  startOwn,
  listen,
}) => {
  let pushes = 0;
  const service = await listen((_, response) => {
    pushes += 1;
    response.writeHead(201).end();
  });
  const picket = await startOwn();
  await context.grantPermissions(["notifications"]);
  await fakePushManager(page, `${service}/push`);
  await startSignUp(page, picket.url, "In this browser");
  const [worker] = await Promise.all([
    context.waitForEvent("serviceworker"),
    button(page, "Sign up for alerts").click(),
  ]);
  await expect(page.getByText("This browser gets alerts")).toBeVisible();
  await picket.call("POST", "/api/alerts", { title: "Fake calls", body: "Hang up." });
  await expect.poll(() => pushes).toBe(1);

  // The worker's handlers get events of the test's making, and say what they would show and open.
  const handle = (url: string) =>
    worker.evaluate(
      (payload) => {
        const seen: unknown[] = [];
        const send = (type: string, fields: object) =>
          dispatchEvent(Object.assign(new Event(type), { waitUntil: () => null, ...fields }));
        const scope = self as unknown as { registration: object; clients: object };
        Object.assign(scope.clients, { openWindow: (target: string) => seen.push(target) });
        Object.assign(scope.registration, {
          showNotification: (title: string, options: NotificationOptions) => {
            seen.push(title, options.body);
            send("notificationclick", { notification: { ...options, close: () => null } });
          },
        });
        send("push", { data: { json: () => payload } });
        return seen;
      },
      { title: "Fake calls", body: "Hang up.", url },
    );
  expect(await handle(`${picket.url}/scams/1`)).toEqual([
    "Fake calls",
    "Hang up.",
    `${picket.url}/scams/1`,
  ]);
  expect(await handle("https://example.com/")).toContain(`${picket.url}/alerts`);

  await page.reload();
  await page.getByRole("link", { name: "Change them or unsubscribe" }).click();
  await button(page, "Unsubscribe").click();
  await expect(page.getByText("You are unsubscribed")).toBeVisible();
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([]);
});

test("a browser that refuses or lacks pushes says so", async ({ page, picket }) => {
  await page.addInitScript(() => {
    Notification.requestPermission = () => Promise.resolve("denied");
  });
  await startSignUp(page, picket.url, "In this browser");
  await button(page, "Sign up for alerts").click();
  await expect(page.getByText("Notifications are not allowed")).toBeVisible();
  await page.evaluate(() => Reflect.deleteProperty(window, "PushManager"));
  await button(page, "Sign up for alerts").click();
  await expect(page.getByText("This browser cannot show these")).toBeVisible();
  await button(page, / How to tell you$/).click();
  await expect(page.getByRole("option")).toHaveText(["By e-mail", "In this browser"]);
});

test("a bot adds Telegram to the sign-up, and a button for admins", async ({
  page,
  startOwn,
  listen,
}) => {
  const telegram = await listen((_, response) => response.end('{"ok":true,"result":true}'));
  const picket = await startOwn({
    env: {
      PICKET_TELEGRAM_BOT_URL: telegram,
      PICKET_TELEGRAM_BOT_TOKEN: "1:test",
      PICKET_TELEGRAM_BOT_NAME: "example_bot",
    },
  });
  await startSignUp(page, picket.url, "On Telegram");
  await button(page, "Sign up for alerts").click();
  await expect(page.getByRole("link", { name: "Open Telegram" })).toHaveAttribute(
    "href",
    /^https:\/\/t\.me\/example_bot\?start=./,
  );

  await page.goto(`${picket.url}/admin/scams/alerts`);
  await button(page, "Connect the bot").click();
  await expect(page.getByText("Telegram will send the bot’s messages here.")).toBeVisible();
});
