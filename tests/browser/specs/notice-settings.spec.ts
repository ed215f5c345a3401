import { expect } from "@playwright/test";
import type { ProfileView } from "../../../console/src/api/schema";
import { test, uniqueName } from "../support/fixtures";
import { callAs, fillProfile, panel, submit } from "../support/piracy";
import { button, choose, rows, toggle } from "../support/screen";

test("preferences are saved, and automatic notices take an agreement", async ({
  newcomer: page,
}) => {
  await fillProfile(page);
  await page.goto("/piracy/settings");
  await choose(page, "Usual tone", "Severe");
  await page.getByLabel("Most automatic notices").fill("4");
  await page.getByLabel("Currency").fill("eur");
  await button(page, "Save preferences").click();
  await expect(page.getByText("Saved your preferences.")).toBeVisible();

  await button(page, "Agree and switch on").click();
  await expect(page.getByText("Tick this to go on.")).toBeVisible();
  await toggle(page, "checkbox", /^I authorise Picket/);
  await button(page, "Agree and switch on").click();
  await expect(panel(page, "Automatic notices")).toContainText("Signed as Example Creator");
  expect(await callAs<ProfileView>(page, "GET", "/api/profile")).toMatchObject({
    currency: "EUR",
    enforcement_prefs: { auto_enforce: true, default_tone: "nuclear", max_daily_actions: 4 },
  });

  await button(page, "Switch off and withdraw").click();
  await expect(page.getByRole("checkbox", { name: /^I authorise Picket/ })).not.toBeChecked();
});

test("a user reads the contacts, with their sources, and cannot change them", async ({
  newcomer: page,
}) => {
  await page.goto("/piracy/contacts");
  await expect(rows(page, "Contacts").filter({ hasText: "Cloudflare" })).toContainText(
    /Read on \d{4}-\d\d-\d\d, second-hand/,
  );
  await expect(button(page, /^(Add contact|Edit|Remove)/)).toHaveCount(0);
});

test("an admin adds, edits and removes a contact", async ({ admin: page }) => {
  const name = `Example ${uniqueName()}`;
  const row = rows(page, "Contacts").filter({ hasText: name });
  await page.goto("/piracy/contacts");
  await button(page, "Add contact").click();
  await page.getByLabel("Name", { exact: true }).fill(name);
  await page.getByLabel("E-mail address, or").fill("rights@files.example");
  await page.getByLabel("Source", { exact: true }).fill("Its copyright page");
  await submit(page, "Save contact");
  await expect(row).toContainText("rights@files.example");

  await button(page, `Edit ${name}`).click();
  await page.getByLabel("E-mail address, or").fill("https://files.example/report");
  await submit(page, "Save contact");
  await expect(row.getByRole("link")).toHaveAttribute("href", "https://files.example/report");

  await button(page, `Remove ${name}`).click();
  await submit(page, "Remove contact");
  await expect(row).toHaveCount(0);
});
