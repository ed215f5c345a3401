import { expect, type Page } from "@playwright/test";
import { test } from "../support/fixtures";
import {
  addParcelScam,
  BEHIND_PROXY,
  expectNoScamLinks,
  PARCEL,
  postAs,
  recordOf,
  region,
} from "../support/scams";
import { button, choose, download, expectAccessible, rows, toggle } from "../support/screen";

const LIBRARY = "Your library card has lapsed and all holds will be released tonight. Renew it";

async function importList(page: Page, what: string, list: string, verb: string) {
  await button(page, `Import ${what}`).click();
  await page.getByLabel("Paste a list").fill(list);
  await button(page, "Preview").click();
  await button(page, verb).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

test("clusters are split, merged, promoted and discarded", async ({ page, startOwn }) => {
  const picket = await startOwn(BEHIND_PROXY);
  await addParcelScam(picket);
  const texts = [
    `${LIBRARY} at https://library.example.com/now or call 902-555-0163`,
    `${LIBRARY} today at https://library.example.com/now`,
    "Are we still on for curling on Thursday? Bring the good broom.",
    "A courier waits outside with a box and wants cash before he leaves it.",
  ];
  for (const [index, content] of texts.entries())
    await postAs(picket, index + 1, "/api/fingerprint", { content });
  await page.goto(`${picket.url}/admin/scams/review`);
  const library = region(page, /^Your library card/);
  await expect(library).toContainText("2 people");
  await expectNoScamLinks(page);

  await button(library, "Split").click();
  await toggle(page, "checkbox", /today/);
  await button(page, "Split cluster").click();
  await expect(library).toHaveCount(2);
  await button(library.first(), "Merge").click();
  await toggle(page, "radio", "Another cluster");
  await choose(page, "Cluster", "Your library card has lapsed and all holds…");
  await button(page, "Merge clusters").click();
  await expect(library).toHaveCount(1);

  await button(library, "Make a campaign").click();
  await page.getByLabel("Name", { exact: true }).fill("Library card");
  await page.getByLabel("Text 1").fill(`${LIBRARY} at [link]`);
  await page.getByLabel("Text 2").clear();
  await toggle(page, "checkbox", /\/now · Link$/);
  await button(page, "Publish campaign").click();
  await expect(library).toBeHidden();
  expect((await recordOf(picket, "https://library.example.com/now")).campaigns).toMatchObject([
    { name: "Library card" },
  ]);
  expect((await recordOf(picket, "902-555-0163")).found).toBe(false);

  await button(region(page, /^A courier/), "Merge").click();
  await choose(page, "Campaign", "Parcel fee");
  await button(page, "Merge and publish").click();
  await expect(page.getByText("A courier waits")).toHaveCount(0);
  await button(page, "Discard").click();
  await button(page, "Discard cluster").click();
  await expect(page.getByText("Nothing to review")).toBeVisible();
});

test("a campaign is added, edited and deleted, and the starter families are loaded", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn();
  await page.goto(`${picket.url}/admin/scams/campaigns`);
  await button(page, "Add campaign").click();
  await page.getByLabel("Name", { exact: true }).fill("Parcel");
  await page.getByLabel("The scam’s text").fill(PARCEL);
  await button(page.getByRole("dialog"), "Add campaign").click();
  await expect(region(page, "Published numbers and links")).toContainText("613-555-0142");

  await button(page, "Edit").click();
  await page.getByLabel("Name", { exact: true }).fill("Parcel fee");
  await button(page, "Save campaign").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Parcel fee");
  await button(page, "Add variant").click();
  await page.getByLabel("The scam’s text").fill(`${LIBRARY} at [link]`);
  await button(page.getByRole("dialog"), "Add variant").click();
  await button(page, "Delete variant 1").click();
  await button(page, "Delete variant").click();
  await expect(region(page, "Variants").getByRole("listitem")).toHaveText([/^Variant 2.*library/]);
  await expectAccessible(page);

  await button(page, "Delete").click();
  await button(page, "Delete campaign").click();
  await expect(page.getByText("No message can match yet")).toBeVisible();
  await button(page, "Load the starter families").click();
  await expect(rows(page, "Campaigns")).toHaveCount(20);
});

test("imports reach the export and the public card", async ({ page, startOwn }) => {
  const picket = await startOwn();
  await page.goto(`${picket.url}/admin/scams/campaigns`);
  await importList(
    page,
    "Campaigns",
    `family_name,category,template_text,cafc_category\nLibrary card,OTHER,${LIBRARY},Phishing`,
    "Import 2 items",
  );
  await importList(
    page,
    "Indicators",
    "value,campaign\n902-555-0163,Library card",
    "Import 1 indicator",
  );
  await importList(
    page,
    "Anti-Fraud Centre figures",
    "Date Received,Fraud and Cybercrime Thematic Categories,Dollar Loss\n2025-03-01,Phishing,$250.00",
    "Import 1 report",
  );

  await button(page, "Export").click();
  await choose(page, "File", "Indicators, as CSV");
  expect((await download(button(page, "Download"))).text).toContain("+19025550163,Library card");

  await page.getByRole("link", { name: "Library card" }).click();
  await page.getByRole("link", { name: "Public page", exact: true }).click();
  await expect(page.getByText("$250 is the median loss in the category “Phishing”")).toBeVisible();
  await expect(page.getByText("Its figures cover the whole category")).toBeVisible();
  await expectAccessible(page);
});
