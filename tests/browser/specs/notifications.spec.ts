import { createHmac } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { text } from "node:stream/consumers";
import { expect, type Page } from "@playwright/test";
import { test } from "../support/fixtures";
import { button, expectAccessible, rows, toggle } from "../support/screen";

async function addChannel(page: Page, kind: string, target: string) {
  await page.goto("/notifications");
  await button(page, "Add channel").click();
  const dialog = page.getByRole("dialog");
  await toggle(dialog, "radio", kind);
  await dialog.getByRole("textbox").fill(target);
  await button(dialog, "Add channel").click();
}

test("a webhook's secret is shown once, and signs its test message", async ({
  newcomer: page,
  listen,
}) => {
  const received: { headers: IncomingHttpHeaders; body: string }[] = [];
  const origin = await listen((request, response) => {
    void text(request).then((body) => {
      received.push({ headers: request.headers, body });
      response.end();
    });
  });
  await addChannel(page, "Webhook", `${origin}/hook`);
  const secret = await page.getByText(/^whsec_/).innerText();
  await expectAccessible(page);
  await button(page, "Done").click();
  await expect(page.getByText(secret)).toBeHidden();

  await button(page, `Test ${origin}`).click();
  await expect(rows(page, "Channels").filter({ hasText: origin })).toContainText("Delivered");
  const key = Buffer.from(secret.replace("whsec_", ""), "base64");
  const verified = received.map(({ headers, body }) => {
    const signed = [headers["webhook-id"], headers["webhook-timestamp"], body].join(".");
    return (
      headers["webhook-signature"] ===
      `v1,${createHmac("sha256", key).update(signed).digest("base64")}`
    );
  });
  expect(verified).toEqual([true]);
});

test("a channel that refuses says why, and can be deleted", async ({ newcomer: page, listen }) => {
  const origin = await listen((_, response) => response.writeHead(404).end());
  await addChannel(page, "Slack", `${origin}/services/hook`);
  await button(page, `Test ${origin}`).click();
  await expect(rows(page, "Channels").filter({ hasText: origin })).toContainText(/Failed.*404/);
  await button(page, `Delete ${origin}`).click();
  await button(page, "Delete channel").click();
  await expect(rows(page, "Channels")).toHaveCount(1);
});

test("a user can switch their address off, but neither delete it nor add another", async ({
  newcomer: page,
}) => {
  await page.goto("/notifications");
  await expect(page.getByText("No alerts yet")).toBeVisible();
  await toggle(page, "switch", /^Send alerts to/);
  await expect(page.getByText("No channel is on")).toBeVisible();
  await expect(button(page, /^Delete/)).toHaveCount(0);
  await button(page, "Add channel").click();
  await expect(page.getByRole("radiogroup", { name: "Kind" })).toHaveText("WebhookSlack");

  await page.goto("/settings");
  await expect(rows(page, "Activity").first()).toContainText("Channel switched off");
});

test("an admin adds an address, and follows an alert to its matches", async ({
  admin: page,
  picket,
}) => {
  await expect
    .poll(async () => (await picket.send("GET", "/api/notifications/messages")).text())
    .toMatch(/risk \d+ of 100/);
  const address = `team-${Date.now()}@example.test`;
  await addChannel(page, "E-mail", address);
  await expect(rows(page, "Channels").filter({ hasText: address })).toContainText("None yet");

  const message = rows(page, "Recent messages")
    .filter({ hasText: /risk \d+ of 100/ })
    .last();
  await message.locator("summary").click();
  await expect(message).toContainText(/\[\.\].*risk \d+ of 100/s);
  await message.getByRole("link").click();
  await expect(page.getByRole("switch", { name: "Suspicious only" })).toBeChecked();
});
