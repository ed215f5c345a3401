import { expect } from "@playwright/test";
import { invite, test } from "../support/fixtures";
import { panel } from "../support/piracy";
import { button, expectAccessible, rows } from "../support/screen";

test("a new account lands on a calm page that leads to a first step", async ({ page, picket }) => {
  await page.goto(await picket.mailedLink(await invite(picket)));
  await expect(page.getByRole("heading", { name: "Nothing needs you right now" })).toBeVisible();
  await expect(page).toHaveURL("/");
  await expect(page.getByRole("link", { name: "Go to campaigns" })).toBeHidden();
  await expectAccessible(page);
  await page.getByRole("link", { name: "Add a keyword" }).click();
  await expect(page.getByRole("heading", { level: 1, name: "Keywords" })).toBeFocused();
});

test("what waits in each area leads to where it is decided", async ({ admin: page }) => {
  await page.goto("/");
  const destinations = {
    "Copyright inbox": button(page, "Dispute"),
    "Phishing cases": button(page, "Report to the host"),
    "Certificate matches": page.getByText("Why it matched").or(rows(page, "Matches")).first(),
    "Piracy cases": panel(page, "Why Picket flagged it"),
    "Copyright requests": panel(page, "Screening"),
    Links: panel(page, "The link now"),
    "Unmatched scam messages": button(page, "Make a campaign").first(),
  };
  for (const [name, sign] of Object.entries(destinations)) {
    await panel(page, name).getByRole("listitem").first().getByRole("link").click();
    await expect(page).not.toHaveTitle(/^Home/);
    await expect(sign).toBeVisible();
    await page.goBack();
  }

  await page.getByRole("link", { name: "See all: Certificate matches" }).click();
  await expect(page.getByRole("switch", { name: "Suspicious only" })).toBeChecked();
  await expect(button(page, /^Unreviewed Verdict/)).toBeVisible();
  await page.goBack();
  await page.getByRole("link", { name: "See all: Phishing cases" }).click();
  await expect(page.getByRole("radio", { name: "Needs you" })).toBeChecked();
});
