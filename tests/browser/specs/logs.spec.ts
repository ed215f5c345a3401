import { expect } from "@playwright/test";
import { test } from "../support/fixtures";
import { brokenLog, forgedHead } from "../support/logs";
import { button, choose, download, expectAccessible, rows, toggle } from "../support/screen";

test("each log shows its lag, and its runs as a chart or a table", async ({ admin: page }) => {
  await page.goto("/certificates/logs");
  await expect(rows(page, "Logs")).toContainText([/Aspen.*Healthy/, /Basalt.*Healthy/]);
  await expect(rows(page, "Logs").locator("[data-label=Lag]")).toHaveText(["0", "0"]);
  await expect(
    page.getByRole("img", { name: /^Entries read in each run, at most [1-9]/ }),
  ).toBeVisible();

  await choose(page, "Log", "Demo Basalt");
  await toggle(page, "radio", "Table");
  await expect(rows(page, "Recent runs").last()).toContainText(/basalt.*Success/);
  await expect(rows(page, "Recent runs").filter({ hasText: "aspen" })).toHaveCount(0);
});

test("a failing log raises a banner with a retry, and keywords still work", async ({
  page,
  startOwn,
  listen,
}) => {
  const picket = await startOwn({
    env: { PICKET_CT_LOG_LIST: `${await listen(brokenLog())}/list.json` },
  });
  const runs = async () =>
    (await picket.call<{ items: unknown[] }>("GET", "/monitor/runs")).items.length;
  await page.goto(`${picket.url}/certificates/logs`);
  await expect(page.getByText("starts with the first keyword")).toBeVisible();
  await expect(page.getByText("No runs yet")).toBeVisible();

  await picket.call("POST", "/keywords", { value: "zentro" });
  await button(page, "Run now").click();
  await expect.poll(() => picket.call("GET", "/monitor/status")).toMatchObject({ state: "error" });
  await page.reload();
  await expect(rows(page, "Logs")).toContainText([/Broken log.*CT_HTTP_ERROR.*Failing/]);
  await expect(page.getByText(/^\d+ failed$/)).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("link", { name: "Dashboard" }).click();
  await expect(page.getByRole("alert")).toContainText("A request to a log failed");
  const before = await runs();
  await button(page, "Retry now").click();
  await expect.poll(runs).toBeGreaterThan(before);

  await page.getByRole("link", { name: "Keywords" }).click();
  await page.getByLabel("New keyword").fill("quill");
  await button(page, "Add").click();
  await expect(rows(page, "Keywords")).toHaveCount(2);
});

test("a log that is caught lying offers the evidence", async ({ page, startOwn, listen }) => {
  const head = forgedHead();
  const picket = await startOwn({
    env: { PICKET_CT_LOG_LIST: `${await listen(brokenLog(head))}/list.json` },
  });
  await picket.call("POST", "/keywords", { value: "zentro" });
  await picket.call("POST", "/monitor/runs");
  await expect
    .poll(() => picket.call("GET", "/monitor/status"))
    .toHaveProperty("logs.0.last_violation.id");

  await page.goto(`${picket.url}/certificates/logs`);
  await expect(rows(page, "Logs")).toContainText(["A log’s signature is wrong"]);
  const { text } = await download(button(page, "Download evidence"));
  expect(text).toContain(head.sha256_root_hash);
});
