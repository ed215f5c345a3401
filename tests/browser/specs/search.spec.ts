import { expect, type Page } from "@playwright/test";
import { firstMatch, SAMPLES } from "../support/demo";
import { test } from "../support/fixtures";
import { MARKUP } from "../support/moderation";
import { panel } from "../support/piracy";
import { button, rows } from "../support/screen";

async function search(page: Page, text: string) {
  const box = page.getByRole("search", { name: "All areas" }).getByRole("searchbox");
  await expect(box).toBeVisible();
  await page.keyboard.press("Control+k");
  await expect(box).toBeFocused();
  await page.keyboard.insertText(text);
  await page.keyboard.press("Enter");
}

test("a scam's link leads to its record, its campaign and a case", async ({ newcomer: page }) => {
  const link = "hxxp://redeliver[.]example[.]net/fee?parcel=7";
  await page.goto("/settings");
  await search(page, link);
  await expect(panel(page, "Scam record")).toContainText("Seen in scams");
  await expect(panel(page, "Scams that it was seen in").getByRole("link")).toHaveCount(1);
  await expect(page.getByText("Nothing in the other areas")).toBeVisible();
  await expect(page.locator("a[href^='http']")).toHaveCount(0);

  await button(page, "Open a case").click();
  await expect(
    page.getByText("http://redeliver.example.net/fee?parcel=7", { exact: true }),
  ).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("main").getByRole("searchbox")).toHaveValue(link);
  await expect(panel(page, "Phishing cases")).toContainText("redeliver.example.net/fee");
  await expect(page.getByRole("link", { name: "Unfiltered list: Phishing cases" })).toBeVisible();
});

test("a site's results open its lists with that filter", async ({ admin: page, picket }) => {
  const { registrable_domain: site } = await firstMatch(picket, SAMPLES.typo);
  await page.goto(`/search?q=${site}`);
  await expect(panel(page, "Scam record")).toContainText("That does not mean that it is safe");
  await expect(button(page, "Open a case")).toBeHidden();
  await page.getByRole("link", { name: "See all: Certificate matches" }).click();
  await expect(page.getByRole("main").getByRole("searchbox").first()).toHaveValue(site);
  await expect(rows(page, "Matches").first()).toContainText(site);

  await search(page, "coursedump.localhost");
  await page.getByRole("link", { name: "See all: Piracy cases" }).click();
  await expect(rows(page, "Cases").first()).toContainText("coursedump");
  await expect(rows(page, "Cases").filter({ hasNotText: "coursedump" })).toHaveCount(0);
});

test("what cannot be searched for is named, as text, and can be put right", async ({
  newcomer: page,
}) => {
  await page.goto("/search");
  await expect(page.getByText("Search every area at once")).toBeVisible();
  await search(page, MARKUP);
  await expect(page.getByRole("alert")).toContainText(`"${MARKUP}" is not a phone number`);
  await page.getByRole("main").getByRole("searchbox").fill("(514) 555-0177");
  await button(page, "Search").click();
  await expect(panel(page, "Scam record")).toContainText("514-555-0177");
  await expect(button(page, "Open a case")).toBeHidden();
});
