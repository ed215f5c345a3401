import { expect } from "@playwright/test";
import { test } from "../support/fixtures";
import { button, toggle } from "../support/screen";

test("every link of the navigation leads to its page, also after a reload", async ({
  admin: page,
}) => {
  test.slow();
  const names = [
    "Home",
    "Dashboard",
    "Keywords",
    "Logs",
    "KPIs",
    "Phishing cases",
    "Overview",
    "Cases",
    "Products",
    "Contacts",
    "Notice settings",
    "Plan and billing",
    "Copyright inbox",
    "Queue",
    "All requests",
    "Muted wallets",
    "Moderation log",
    "Review",
    "Campaigns",
    "Indicators",
    "Safelist",
    "Alerts",
    "People",
    "Operations",
    "Notifications",
    "Settings",
  ];
  await page.goto("/settings");
  const navigation = page.getByRole("navigation");
  await expect(navigation.getByRole("link").filter({ hasNotText: /^Public/ })).toHaveText(names);
  for (const name of names) {
    await navigation.getByRole("link", { name, exact: true }).click();
    await expect(page.getByRole("heading", { level: 1, name })).toBeFocused();
    await page.reload();
    await expect(page).toHaveTitle(`${name} · Picket`);
  }
});

test("the keyboard can skip the navigation", async ({ newcomer: page }) => {
  await page.goto("/certificates/keywords");
  await expect(button(page, "Import")).toBeVisible();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("link", { name: "Skip to content" })).toBeFocused();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await expect(button(page, "Import")).toBeFocused();
});

test("a user is offered no admin page, and a wrong address says so", async ({ newcomer: page }) => {
  await page.goto("/admin/people");
  await expect(page.getByRole("heading", { name: "Admins only" })).toBeVisible();
  await expect(page.getByRole("link", { name: "People" })).toBeHidden();
  await page.goto("/certificates/nothing");
  await expect(page.getByRole("heading", { name: "Page not found" })).toBeVisible();
});

test("the chosen theme outlasts a reload", async ({ newcomer: page }) => {
  await page.goto("/settings");
  await toggle(page, "radio", "Dark");
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(page.getByRole("radio", { name: "Dark" })).toBeChecked();
});

test("on a phone, the navigation and the filters unfold on request", async ({ admin: page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto("/certificates?suspicious=true");
  await button(page, "Filters (1)").click();
  await expect(page.getByRole("switch", { name: "Suspicious only" })).toBeChecked();
  await button(page, "Menu").click();
  await page.getByRole("link", { name: "Logs" }).click();
  await expect(page).toHaveURL("/certificates/logs");
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("a server that goes away raises a banner, and disables changes", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn();
  await page.goto(`${picket.url}/settings`);
  await expect(page.getByText(/^Picket \d/)).toBeVisible();
  await expect(page.getByText("pirate sites are made up")).toBeHidden();
  await page.getByRole("link", { name: "Logs", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1, name: "Logs" })).toBeVisible();

  await picket.stop();
  await page.getByRole("link", { name: "Keywords" }).click();
  await expect(page.getByText("Picket is not ready")).toBeVisible();
  await expect(page.getByText("Could not load the keywords")).toBeVisible();
  await expect(button(page, "Add")).toBeDisabled();
});
