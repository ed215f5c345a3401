import { createHash, generateKeyPairSync } from "node:crypto";
import type { RequestListener } from "node:http";
import { expect } from "@playwright/test";
import { test } from "../support/fixtures";
import { button, choose, expectAccessible, rows, toggle } from "../support/screen";

/** Serves a list of one log, which answers every request with an error. */
function brokenLog(): RequestListener {
  const { publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const key = publicKey.export({ type: "spki", format: "der" });
  return (request, response) => {
    const log = {
      description: "Broken log",
      log_id: createHash("sha256").update(key).digest("base64"),
      key: key.toString("base64"),
      url: `http://${String(request.headers.host)}/log/`,
      mmd: 86400,
      state: { usable: { timestamp: "2020-01-01T00:00:00Z" } },
    };
    if (request.url === "/list.json")
      response.end(JSON.stringify({ operators: [{ name: "Test", logs: [log] }] }));
    else response.writeHead(404).end();
  };
}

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
