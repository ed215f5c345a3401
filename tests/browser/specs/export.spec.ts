import { expect, type Page } from "@playwright/test";
import { listMatches, SAMPLES } from "../support/demo";
import { test } from "../support/fixtures";
import { button, download, hold, toggle } from "../support/screen";

const lines = (text: string) => text.trim().split(/\r?\n/);

async function openExport(page: Page) {
  await page.goto(`/certificates?${SAMPLES.typo}`);
  await button(page, "Export").click();
}

test("CSV follows the filters, with ten columns or all", async ({ admin: page, picket }) => {
  const { total } = await listMatches(picket, SAMPLES.typo);
  await openExport(page);
  await expect(page.getByRole("list", { name: "Active filters" })).toHaveText("Kind: Typo");
  const standard = await download(button(page, "Download CSV"));
  expect(standard.name).toMatch(/^picket-matches-[\d-]+\.csv$/);
  expect(lines(standard.text)).toHaveLength(total + 1);
  expect(lines(standard.text)[0]?.split(",")).toHaveLength(10);

  await button(page, "Export").click();
  await toggle(page, "switch", /^All columns/);
  const [header] = lines((await download(button(page, "Download CSV"))).text);
  expect(header?.split(",")).toEqual(expect.arrayContaining(["risk_score", "reasons", "verdict"]));
});

test("JSON Lines and STIX follow the filters too", async ({ admin: page, picket }) => {
  const { total } = await listMatches(picket, SAMPLES.typo);
  await openExport(page);
  await toggle(page, "radio", "JSON Lines");
  const { text } = await download(button(page, "Download JSON Lines"));
  expect(lines(text).map((line): unknown => JSON.parse(line))).toMatchObject(
    Array.from({ length: total }, () => ({ match_kind: "typo" })),
  );

  await button(page, "Export").click();
  await toggle(page, "radio", "STIX 2.1");
  const stix = await download(button(page, "Download STIX 2.1"));
  const { objects } = JSON.parse(stix.text) as { objects: { type: string }[] };
  expect(stix.name).toMatch(/\.stix\.json$/);
  expect(objects.filter(({ type }) => type === "indicator")).toHaveLength(total);
});

test("the button is disabled while the file is prepared", async ({ admin: page }) => {
  const release = await hold(page, /export\.csv/);
  await openExport(page);
  await button(page, "Download CSV").click();
  await expect(button(page, "Preparing…")).toBeDisabled();
  release();
  await expect(page.getByText(/^Saved picket-matches/)).toBeVisible();
});

test("a rate limit is explained in the dialog", async ({ page, startOwn }) => {
  const picket = await startOwn({ env: { PICKET_RATE_LIMITS: "on" } });
  await page.goto(`${picket.url}/certificates`);
  await button(page, "Export").click();

  // Spends the allowance of a window that has long enough left for the click below.
  const secondsRefused = async () =>
    Number((await picket.send("GET", "/export.csv")).headers.get("Retry-After"));
  await expect.poll(secondsRefused, { intervals: [10], timeout: 45_000 }).toBeGreaterThan(10);
  await button(page, "Download CSV").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveText(
    /^Too many requests\. Try again in \d+ s\.$/,
  );
});
