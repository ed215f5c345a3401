import { expect } from "@playwright/test";
import type { MonitorStatus } from "../../../console/src/api/schema";
import { firstMatch, listMatches, SAMPLES } from "../support/demo";
import { test } from "../support/fixtures";
import {
  button,
  choose,
  chooseAmong,
  expectTotal,
  figure,
  hold,
  rows,
  toggle,
} from "../support/screen";

test("skeletons give way to the last cycle's figures and the matches", async ({
  admin: page,
  picket,
}) => {
  const release = await hold(page, /\/(matches|monitor\/status)/);
  await page.goto("/certificates");
  await expect(page.getByRole("region", { name: "Last cycle" })).toHaveAttribute(
    "aria-busy",
    "true",
  );
  await expect(page.getByRole("table", { name: "Matches" })).toHaveAttribute("aria-busy", "true");
  release();

  const { metrics_last_run: metrics } = await picket.call<MonitorStatus>("GET", "/monitor/status");
  await expect(figure(page, "Certificates processed")).toHaveText(
    metrics.processed_count.toLocaleString("en"),
  );
  await expect(figure(page, "Matches found")).toHaveText(String(metrics.match_count));
  await expect(page.getByText("Idle", { exact: true })).toBeVisible();
  await expect(rows(page, "Matches")).toHaveCount(25);
});

test("a look-alike shows its kind, score and reasons, with the likeness marked", async ({
  admin: page,
  picket,
}) => {
  const match = await firstMatch(picket, SAMPLES.typo);
  await page.goto(`/certificates?${SAMPLES.typo}`);
  const row = rows(page, "Matches").first();
  for (const text of [
    match.domain,
    match.issuer,
    String(match.risk_score),
    "Typo",
    ...match.reasons,
  ]) {
    await expect(row).toContainText(text);
  }
  await expect(row.locator("mark")).toHaveText(/^(acmme|gloobex|iniitech)$/);
});

test("a homograph shows both spellings, names its deceptive letters, and is no link", async ({
  admin: page,
  picket,
}) => {
  const match = await firstMatch(picket, SAMPLES.homograph);
  const unicode = String(match.domain_unicode);
  await page.goto(`/certificates?${SAMPLES.homograph}`);
  const row = rows(page, "Matches").first();
  await expect(row.locator("bdi[dir=ltr]")).toHaveText([unicode, match.domain]);
  await expect(row).toContainText(
    /Deceptive characters: Cyrillic letter U\+04\w\w at position \d+/,
  );
  const marks = row.getByTitle(/^Cyrillic letter/);
  await expect(marks).toHaveText(Array.from(unicode.replace(/\p{ASCII}/gu, "")));
  await expect(marks.first()).toHaveCSS("text-decoration-line", "underline");
  await expect(rows(page, "Matches").getByRole("link")).toHaveCount(0);

  const details = button(row, /^Details/);
  await details.press("Enter");
  await expect(page.getByRole("dialog")).toContainText(match.cert_fingerprint_sha256);
  await expect(page.getByRole("dialog").getByRole("link")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await expect(details).toBeFocused();
});

test("filters narrow the list and are kept in the address", async ({ admin: page, picket }) => {
  const { matched_keyword: keyword, issuer } = await firstMatch(picket, SAMPLES.typo);
  const authority = issuer.replace(/ .*/, "");
  async function expectQuery(query: string) {
    await expect(page).toHaveURL(`/certificates?${query}`);
    await expectTotal(page, (await listMatches(picket, query)).total);
  }

  await page.goto("/certificates?suspicious=true");
  await expectQuery("suspicious=true");
  await toggle(page, "switch", "Suspicious only");
  await choose(page, "Own domains", "Only these");
  await expectQuery("own=true");

  await button(page, "Clear filters").click();
  await chooseAmong(page, "Keywords", keyword);
  await chooseAmong(page, "Kind", "Typo");
  await chooseAmong(page, "Verdict", "Unreviewed");
  await page.getByLabel("Issuer", { exact: true }).fill(authority);
  await expectQuery(`keyword=${keyword}&match_kind=typo&verdict=unreviewed&issuer=${authority}`);

  await page.getByRole("searchbox", { name: "Search" }).fill("no-such-name");
  await expect(page.getByText("Nothing fits these filters")).toBeVisible();
  await button(page, "Show all matches").click();
  await toggle(page, "switch", "Only new in last cycle");
  await expectQuery("new_only=true");

  await page.getByLabel("First seen from").fill("2020-02-02");
  await page.getByLabel("To (UTC)").fill("2020-02-01");
  await expect(page.getByText("Ends before it starts.")).toBeVisible();
  await expect(page.getByText("Nothing fits these filters")).toBeVisible();
});

test("sorting and paging are done by the server, and Back undoes them", async ({
  admin: page,
  picket,
}) => {
  await page.goto("/certificates");
  await choose(page, "Sort", "Domain, A to Z");
  await choose(page, "Page size", "10 per page");
  await button(page, "Next page").click();
  const { items } = await listMatches(picket, "sort=domain_asc&page_size=10&page=2");
  await expect(rows(page, "Matches")).toContainText(items.map(({ domain }) => domain));
  await expect(page.getByText(/^11–20 of/)).toBeVisible();
  await page.goBack();
  await expect(page.getByText(/^1–10 of/)).toBeVisible();
});

test("a new account is led from no keywords to no matches yet", async ({ newcomer: page }) => {
  await page.goto("/certificates");
  await expect(page.getByRole("link", { name: "Add keywords" })).toHaveAttribute(
    "href",
    "/certificates/keywords",
  );
  await button(page, "0 keywords").click();
  await page.getByLabel("New keyword").fill("zentro");
  await button(page, "Add").click();
  await expect(rows(page, "Keywords")).toHaveCount(1);
  await button(page, "Close").click();
  await expect(button(page, "1 keyword")).toBeVisible();
  await expect(page.getByText("No matches yet")).toBeVisible();
});

test("another account's match is not found", async ({ newcomer: page, picket }) => {
  await page.goto(`/certificates?match=${(await firstMatch(picket, "")).id}`);
  await expect(page.getByRole("dialog")).toContainText("Not found");
});

test("matches that fail to load can be retried", async ({ admin: page }) => {
  const json = { error_code: "INTERNAL_ERROR", message: "Something went wrong." };
  await page.route("**/matches?*", (route) => route.fulfill({ status: 500, json }));
  await page.goto("/certificates");
  await expect(page.getByRole("alert")).toContainText(json.message);
  await toggle(page, "switch", "Auto-refresh");
  await page.unrouteAll();
  await button(page, "Retry").click();
  await expect(rows(page, "Matches")).toHaveCount(25);
});

test("the list refreshes by itself, but not while rows are selected", async ({
  admin: page,
  picket,
}) => {
  const { id } = await firstMatch(picket, "");
  await page.clock.install();
  await page.goto("/certificates");
  const row = rows(page, "Matches").first();
  await toggle(row, "checkbox", /^Select/);

  await picket.call("PATCH", `/matches/${id}`, { verdict: "relevant" });
  await Promise.all([page.waitForResponse("**/monitor/status"), page.clock.fastForward(11_000)]);
  await expect(button(row, "Relevant")).toHaveAttribute("aria-pressed", "false");

  await button(page, "Clear selection").click();
  await expect(page.getByRole("group", { name: "Selection" })).toBeHidden();
  await page.clock.fastForward(11_000);
  await expect(button(row, "Relevant")).toHaveAttribute("aria-pressed", "true");
});
