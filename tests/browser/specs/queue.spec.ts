import { expect } from "@playwright/test";
import { test } from "../support/fixtures";
import {
  chainSettings,
  decide,
  explain,
  MARKUP,
  panel,
  publish,
  report,
  requestOf,
  review,
  submit,
} from "../support/moderation";
import { button, rows, toggle } from "../support/screen";
import { callAs, chainWith, newWallet } from "../support/wallets";

test("links and requests are worked off by keyboard alone", async ({ page, startOwn, listen }) => {
  const picket = await startOwn({ env: chainSettings(await listen(chainWith([]))) });
  const creator = newWallet();
  for (const slug of ["appealed", "flagged", "reported"]) await publish(picket, creator, slug);
  await report(picket, "reported", ["Dull."]);
  await report(picket, "flagged", ["One.", "Two.", "Three.", "Four."]);
  await decide(picket, "appealed", "hide", "It looks stolen.");
  await callAs(picket, creator, "POST", "/api/links/appealed/appeal", { reason: "It is mine." });
  const request = await submit(picket, { infringing_content_url: `${picket.url}/links/reported` });

  const entries = panel(page, "Waiting").getByRole("link");
  const entry = (name: string) => entries.filter({ hasText: new RegExp(`^${name}`) });
  async function decideByKey(key: string, reason: string) {
    await page.keyboard.press(key);
    await page.keyboard.type(reason);
    await expect(page.getByRole("textbox", { name: /^Reason/ })).toHaveValue(reason);
    await page.keyboard.press("Control+Enter");
  }

  await page.goto(`${picket.url}/admin/queue`);
  await expect(entries.locator("strong")).toHaveText([
    "appealed",
    "flagged",
    "Seventh Wave",
    "reported",
  ]);
  await expect(panel(page, "appealed")).toContainText("The creator’s appealIt is mine.");
  for (const [key, name] of [
    ["j", "flagged"],
    ["ArrowDown", "Seventh Wave"],
    ["k", "flagged"],
    ["ArrowUp", "appealed"],
  ] as const) {
    await page.keyboard.press(key);
    await expect(entry(name)).toBeFocused();
  }

  await decideByKey("r", "jk, the sketches hold up");
  await expect(entry("flagged")).toBeFocused();
  await page.keyboard.press("b");
  await page.keyboard.press("Escape");
  await expect(entry("flagged")).toBeFocused();
  await decideByKey("b", "Malware.");
  await expect(entry("Seventh Wave")).toBeFocused();
  await expect(panel(page, "Screening")).toContainText("No model is configured");
  await expect(panel(page, "Screening")).toContainText("No link to the original work");
  await decideByKey("x", "No proof.");
  await expect(entry("reported")).toBeFocused();
  await decideByKey("d", "Dull is allowed.");
  await expect(page.getByRole("heading", { name: "Nothing is waiting" })).toBeVisible();
  await expect(page.getByRole("heading", { level: 1 })).toBeFocused();

  expect((await review(picket, "appealed")).status).toBe("active");
  expect((await review(picket, "flagged")).status).toBe("banned");
  expect((await requestOf(picket, request)).status).toBe("REJECTED_BY_ADMIN");
  await page.getByRole("link", { name: "Moderation log" }).click();
  await expect(rows(page, "Events").first()).toContainText("Dull is allowed.");
  await page.getByRole("main").getByRole("searchbox").fill("flagged");
  await expect(rows(page, "Events").locator("strong")).toHaveText([
    "Banned",
    "Flagged automatically",
    "Published",
  ]);
});

test("a report shows the link as it was, and its wallet can be muted and unmuted", async ({
  page,
  startOwn,
  listen,
}) => {
  const picket = await startOwn({ env: chainSettings(await listen(chainWith([]))) });
  const creator = newWallet();
  await publish(picket, creator, "kit", "Cracked fonts");
  await report(picket, "kit", [MARKUP]);
  await callAs(picket, creator, "PATCH", "/api/links/kit", { title: "Holiday photos" });

  await page.goto(`${picket.url}/admin/queue?link=kit`);
  await expect(panel(page, "Reports")).toContainText(MARKUP);
  await page.getByText("Edited since").click();
  await expect(page.getByRole("heading", { name: "Cracked fonts" })).toBeVisible();

  await toggle(page, "switch", "Letter keys");
  await page.keyboard.press("b");
  await button(page, /^Mute 0x/).click();
  await explain(page, "Nonsense reports.", "Mute");
  await expect.poll(async () => (await review(picket, "kit")).weighted_score).toBe(0);

  await page.getByRole("link", { name: "Muted wallets" }).click();
  await expect(rows(page, "Wallets")).toContainText("Nonsense reports.");
  await button(page, /^Reports from/).click();
  await expect(panel(page, "Their reports")).toContainText(MARKUP);
  await page.keyboard.press("Escape");
  await button(page, /^Unmute/).click();
  await explain(page, "A mistake.", "Unmute");
  await expect(page.getByText("Nobody is muted")).toBeVisible();
  await expect.poll(async () => (await review(picket, "kit")).weighted_score).toBe(1);
});

test("a decision that another moderator made first is refused, and the reason stays typed", async ({
  page,
  startOwn,
  listen,
}) => {
  const picket = await startOwn({ env: chainSettings(await listen(chainWith([]))) });
  await publish(picket, newWallet(), "kit");
  await report(picket, "kit", ["Stolen."]);
  await page.goto(`${picket.url}/admin/queue`);
  await button(page, "Dismiss D").click();
  await page.getByLabel("Reason").fill("It is fine.");
  await decide(picket, "kit", "ban", "It is stolen.");
  await button(page, "Dismiss").click();
  await expect(page.getByRole("dialog")).toContainText("status has changed since you opened it");
  await expect(page.getByLabel("Reason")).toHaveValue("It is fine.");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("group", { name: "Decisions" }).getByRole("button")).toHaveText([
    "Restore R",
    "Hide H",
  ]);
});
