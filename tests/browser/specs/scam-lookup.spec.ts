import { expect, type Page } from "@playwright/test";
import { test } from "../support/fixtures";
import { BEHIND_PROXY, PHONE, postAs, recordOf, region } from "../support/scams";
import { button, expectAccessible, figure, rows } from "../support/screen";

test.use({ viewport: PHONE });

const NUMBER = "613-555-0177";

async function lookUp(page: Page, query: string) {
  await page.getByRole("searchbox").fill(query);
  await button(page, "Look up").click();
}

test("a number goes from unknown to confirmed, is contested, and is cleared", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn(BEHIND_PROXY);
  await page.goto(`${picket.url}/tools/lookup`);
  await lookUp(page, "(613) 555 0177");
  await expect(region(page, /^No record/)).toContainText(`${NUMBER} · Phone number`);
  await expect(region(page, /^No record/)).toContainText("Caller ID");
  await expect(page).toHaveURL(/\/tools\/lookup#q=.*0177$/);

  await button(page, "Report this").click();
  await page.getByLabel("What happened?").fill("They wanted gift cards");
  await button(page, "Send report").click();
  await expect(page.getByText("Your report was counted")).toBeVisible();
  await expect(region(page, "Reported, but not confirmed")).toBeVisible();
  await expect(page.locator("[data-tone=danger], blockquote")).toHaveCount(0);
  await expect(button(page, "Share this warning")).toBeHidden();

  for (const person of [1, 2])
    await postAs(picket, person, "/api/lookup/reports", { query: NUMBER, region: "NS" });
  await page.reload();
  await expect(region(page, "This has been seen in scams")).toBeVisible();
  await expect(figure(page, "Reports")).toHaveText("3");
  await expect(region(page, "What was reported")).toContainText("Medium risk");
  await expect(region(page, "Recent reports")).toContainText("They wanted gift cards");

  await button(page, "This is mine").click();
  await button(page, "Contest this record").click();
  await expect(page.getByText("Say why the record is wrong.")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Why is this record wrong?").fill("It is a bakery’s line.");
  await button(page, "Contest this record").click();
  await expect(region(page, "This record is contested")).toBeVisible();
  await expect(page.getByText("Medium risk")).toBeHidden();

  await page.goto(`${picket.url}/admin/scams/indicators`);
  await expect(region(page, "Contests")).toContainText("It is a bakery’s line.");
  await button(page, "Uphold").click();
  await button(page, "Remove the record").click();
  await expect(page.getByText("No record is contested.")).toBeVisible();
  expect((await recordOf(picket, NUMBER)).found).toBe(false);
});

test("an admin publishes a record, rejects its contest and removes it", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn();
  await page.goto(`${picket.url}/admin/scams/indicators`);
  await button(page, "Publish an indicator").click();
  await page.getByLabel("Number, link").fill(NUMBER);
  await button(page, "Publish").click();
  await expect(rows(page, "Confirmed records")).toContainText(NUMBER);

  await postAs(picket, 1, "/api/lookup/contests", { query: NUMBER, reason: "Not so." });
  await page.reload();
  await button(page, "Reject").click();
  await button(page, "Keep the record").click();
  await expect(page.getByText("No record is contested.")).toBeVisible();
  await button(page, `Remove ${NUMBER}`).click();
  await button(page, "Remove record").click();
  await expect(page.getByText("No confirmed records")).toBeVisible();
});

test("what an admin safelists has its own answer, and cannot be reported", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn();
  await picket.call("POST", "/api/admin/scams/safelist", {
    value: "short.example.net",
    kind: "shared",
  });
  await page.goto(`${picket.url}/admin/scams/safelist`);
  await button(page, "Add entry").click();
  await page.getByLabel("Domain, number").fill(NUMBER);
  await button(page.getByRole("dialog"), "Add entry").click();
  await expect(page.getByRole("dialog")).toBeHidden();

  await page.goto(`${picket.url}/tools/lookup`);
  await lookUp(page, "what is this");
  await expect(page.getByText("We could not read that")).toBeVisible();
  await lookUp(page, NUMBER);
  await expect(region(page, "This belongs to a known organisation")).toBeVisible();
  await expect(button(page, "Report this")).toBeHidden();
  await lookUp(page, "short[.]example[.]net");
  await expect(region(page, "Anybody can use this service")).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("searchbox")).toHaveValue(NUMBER);

  await page.goto(`${picket.url}/admin/scams/safelist`);
  await page.getByRole("searchbox", { name: "Find an entry" }).fill(NUMBER);
  await expect(rows(page, "Safelist")).toHaveCount(1);
  await button(page, "Remove +16135550177").click();
  await button(page, "Remove entry").click();
  await expect(page.getByText("No entry found")).toBeVisible();
});
