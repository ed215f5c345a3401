import { expect } from "@playwright/test";
import type { DomainPage, KeywordPage } from "../../../console/src/api/schema";
import { firstMatch, listMatches, SAMPLES } from "../support/demo";
import { test } from "../support/fixtures";
import { button, choose, figure, rows, toggle } from "../support/screen";

test("a verdict is given, changed and taken back without the row moving", async ({
  admin: page,
  picket,
}) => {
  const { id, domain } = await firstMatch(picket, "");
  const saved = () => picket.call("GET", `/matches/${id}`);
  await page.goto("/certificates?verdict=unreviewed");
  const row = rows(page, "Matches").first();

  await button(row, "Relevant").click();
  await expect.poll(saved).toMatchObject({ verdict: "relevant" });
  await expect(button(row, "Relevant")).toHaveAttribute("aria-pressed", "true");
  await button(row, "False").press("Space");
  await expect.poll(saved).toMatchObject({ verdict: "false_positive" });
  await expect(button(row, "False")).toBeFocused();

  await button(row, /^Details/).click();
  await button(page.getByRole("dialog"), "False").click();
  await expect.poll(saved).toMatchObject({ verdict: "unreviewed" });

  await page.goto("/settings");
  await expect(rows(page, "Activity")).toContainText(
    ["unreviewed", "false", "relevant"].map((verdict) => `Marked ${verdict}${domain}`),
  );
});

test("chosen rows are marked together, and count towards precision", async ({
  admin: page,
  picket,
}) => {
  const { total } = await listMatches(picket, "");
  await page.goto("/certificates?page_size=10");
  await toggle(rows(page, "Matches").first(), "checkbox", /^Select/);
  await toggle(page, "checkbox", "Select this page");
  await button(page, "Mark relevant").click();
  await expect(page.getByText("Marked 10 matches relevant.")).toBeVisible();
  await expect(page.getByRole("heading", { name: "Matches" })).toBeFocused();

  await toggle(rows(page, "Matches").nth(0), "checkbox", /^Select/);
  await toggle(rows(page, "Matches").nth(1), "checkbox", /^Select/);
  await button(page, "Mark false").click();
  await expect(page.getByText("Marked 2 matches false.")).toBeVisible();

  await page.getByRole("link", { name: "KPIs" }).click();
  await expect(figure(page, "Precision of reviewed")).toHaveText("80%");
  await expect(figure(page, "Precision")).toHaveText(
    (8 / total).toLocaleString("en", { style: "percent", maximumFractionDigits: 1 }),
  );
  await choose(page, "Period", "Last 90 days");
  await toggle(page, "radio", "Table");
  await expect(rows(page, "Days")).toHaveCount(90);
});

test("marking all covers every page of the filter, and nothing else", async ({
  admin: page,
  picket,
}) => {
  const { total } = await listMatches(picket, "suspicious=true");
  await page.goto("/certificates?suspicious=true&page_size=10");
  await toggle(rows(page, "Matches").first(), "checkbox", /^Select/);
  await button(page, `Mark all ${total}…`).click();
  await button(page, "Mark all relevant").click();
  await expect(page.getByText(`Marked ${total} matches relevant.`)).toBeVisible();
  await expect(page.getByRole("heading", { name: "Matches" })).toBeFocused();
  expect(await listMatches(picket, "verdict=relevant&suspicious=false")).toMatchObject({
    total: 0,
  });
});

test("a selection does not outlive its page", async ({ admin: page }) => {
  await page.goto("/certificates?page_size=10");
  await toggle(rows(page, "Matches").first(), "checkbox", /^Select/);
  await expect(page.getByText("1 selected")).toBeVisible();
  await button(page, "Next page").click();
  await button(page, "Previous page").click();
  await expect(page.getByText(/^1–10 of/)).toBeVisible();
  await expect(page.getByText("1 selected")).toBeHidden();
});

test("a domain unfolds into its matches, which are marked as one", async ({
  admin: page,
  picket,
}) => {
  const { items } = await picket.call<DomainPage>("GET", "/matches/domains?sort=risk_desc");
  const { registrable_domain: domain, match_count: count } = items[0] ?? {};
  await page.goto("/certificates");
  await toggle(page, "radio", "By domain");
  await choose(page, "Sort", "Riskiest first");
  await expect(rows(page, "Domains")).toContainText(items.map((group) => group.registrable_domain));

  await button(page, `Matches under ${String(domain)}`).click();
  await expect(rows(page, `Matches under ${String(domain)}`)).toHaveCount(
    Math.min(Number(count), 10),
  );
  await button(page, "Mark false").click();
  await expect(rows(page, "Domains").first()).toContainText(`0 of ${Number(count)}`);
  expect(await listMatches(picket, "verdict=false_positive")).toMatchObject({ total: count });
});

test("claiming a domain names what is silenced, and can spare a shared host", async ({
  admin: page,
  picket,
}) => {
  const {
    id,
    registrable_domain: host,
    matched_keyword: keyword,
  } = await firstMatch(picket, SAMPLES.hosted);
  const narrower = `${keyword}.example.${host}`;
  await page.goto(`/certificates?match=${id}`);
  await button(page, "This domain is ours").click();
  const warning = page.getByRole("dialog", { name: "Is this domain yours?" }).getByRole("status");
  await expect(warning).toHaveText(
    `${host} and every name under it will stop alerting for “${keyword}”.`,
  );
  await choose(page, "Domain that you control", narrower);
  await expect(warning).toContainText(narrower);
  await button(page, "Silence domain").click();

  const sheet = page.getByRole("dialog", { name: "Match details" });
  await expect(sheet.getByText("Ours", { exact: true })).toBeVisible();
  const { items } = await picket.call<KeywordPage>("GET", `/keywords?q=${keyword}`);
  expect(items[0]?.own_domains).toEqual([`${keyword}.example`, narrower]);

  await page.goto("/certificates/keywords");
  await button(page, `Edit ${keyword}`).click();
  await page.getByRole("dialog").getByLabel("Own domains").fill(`${keyword}.example`);
  await button(page, "Save").click();
  await expect.poll(() => picket.call("GET", `/matches/${id}`)).toMatchObject({ own: false });
});
