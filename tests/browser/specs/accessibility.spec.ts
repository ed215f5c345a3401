import { expect, type Page } from "@playwright/test";
import { SAMPLES } from "../support/demo";
import { test, uniqueName } from "../support/fixtures";
import { statusLink, submit } from "../support/moderation";
import { approveDraft, fillProfile, scanNewProduct, verify } from "../support/piracy";
import { button, expectAccessible, rows, toggle } from "../support/screen";
import { signInWith } from "../support/wallets";

const LOOKS = [
  { name: "wide and light", viewport: { width: 1440, height: 900 }, colorScheme: "light" },
  { name: "phone and dark", viewport: { width: 360, height: 740 }, colorScheme: "dark" },
] as const;

/** Each page, with the buttons that open its dialogs. */
const PAGES = {
  "/certificates/keywords": ["Import", "Edit acme"],
  "/certificates/logs": [],
  "/certificates/kpis": [],
  "/piracy": [],
  "/piracy/products": ["Add product"],
  "/piracy/contacts": ["Add contact"],
  "/piracy/settings": [],
  "/billing": [],
  "/notifications": ["Add channel"],
  "/settings": ["New key", "Add wallet"],
  "/admin/people": ["Add person"],
  "/admin/operations": [],
};

const SCAM_PAGES = {
  "/admin/scams/campaigns": ["Add campaign"],
  "/admin/scams/indicators": ["Publish an indicator"],
  "/admin/scams/safelist": ["Add entry"],
  "/admin/scams/alerts": ["Write an alert"],
};

const LINK_PAGES = {
  "/links": ["Wallet"],
  "/links/ledger-sheets": ["Send a legal notice"],
  "/copyright": [],
};

const MODERATION_PAGES = {
  "/admin/queue?link=font-megapack": ["Ban B", "Reports from 0x2222…2222"],
  "/admin/requests": [],
  "/admin/moderation-log": [],
  "/requests": [],
};

const OVERVIEW_PAGES = {
  "/": [],
  "/search?q=redeliver.example.net": [],
  "/phishing": [],
};

async function expectAccessibleDialog(page: Page, opener: string) {
  await button(page, opener).click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(button(page, opener)).toBeFocused();
}

async function expectAccessiblePages(page: Page, pages: Record<string, string[]>) {
  for (const [path, openers] of Object.entries(pages)) {
    await test.step(path, async () => {
      await page.goto(path);
      await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
      await expectAccessible(page);
      for (const opener of openers) await expectAccessibleDialog(page, opener);
    });
  }
}

for (const { name, viewport, colorScheme } of LOOKS) {
  test.describe(name, () => {
    test.use({ viewport, colorScheme });

    test("the dashboard, through a round of triage", async ({ admin: page }) => {
      await page.goto(`/certificates?${SAMPLES.homograph}&${SAMPLES.typo}&page_size=10`);
      await button(rows(page, "Matches").first(), "Relevant").click();
      await button(rows(page, "Matches").last(), "False").click();
      await toggle(rows(page, "Matches").first(), "checkbox", /^Select/);
      await expectAccessible(page);
      await expectAccessibleDialog(page, "Export");

      await toggle(page, "radio", "By domain");
      await button(rows(page, "Domains").first(), /^Matches under/).click();
      await expectAccessible(page);
      await expectAccessibleDialog(page, "This domain is ours");

      await button(page, /^Details/)
        .first()
        .click();
      await expect(page.getByText("Why it matched")).toBeVisible();
      await expectAccessible(page);
    });

    test("a product, its scan and its cases, through to a form", async ({ newcomer: page }) => {
      await fillProfile(page);
      const { scan, caseOn } = await scanNewProduct(page);
      const shop = caseOn("cheap-bundles");
      await verify(page, shop);

      for (const path of [`products/${scan.product_id}`, `scans/${scan.id}`]) {
        await page.goto(`/piracy/${path}`);
        await expect(page.getByRole("table").first()).toBeVisible();
        await expectAccessible(page);
      }

      await page.goto("/piracy/cases");
      await toggle(page, "checkbox", /^Select .* on cheap-bundles/);
      await expectAccessible(page);
      await expectAccessibleDialog(page, "Send notices");

      await page.goto(`/piracy/cases/${shop.id}`);
      await expectAccessibleDialog(page, "Review the notice");
      await approveDraft(page, "Approve and get the form");
      await expect(button(page, "I submitted it")).toBeVisible();
      await expectAccessible(page);
    });

    test("the admins' scam pages, and their dialogs", async ({ admin: page }) => {
      await expectAccessiblePages(page, SCAM_PAGES);
      await page.goto("/admin/scams/review");
      await expect(button(page, "Split")).toBeVisible();
      await expectAccessible(page);
      await button(page, "Make a campaign").first().click();
      await expect(page.getByLabel("Text 1")).toBeVisible();
      await expectAccessible(page);
    });

    test("the public pages of links and copyright requests", async ({ page, picket }) => {
      await expectAccessiblePages(page, LINK_PAGES);
      await page.goto("/my-links");
      await signInWith(page, /^The creator/);
      await expectAccessibleDialog(page, "Publish a link");
      await page.getByRole("link", { name: /Quiet Ledger/ }).click();
      await expect(button(page, "Appeal")).toBeVisible();
      await expectAccessible(page);

      const complainant_email = `${uniqueName()}@press.test`;
      await submit(picket, {
        complainant_email,
        infringing_content_url: `${picket.url}/links/field-recordings`,
      });
      await page.goto(await statusLink(picket, complainant_email));
      await expect(button(page, "Withdraw")).toBeVisible();
      await expectAccessible(page);
    });

    test("the queue, its neighbours and the creator's inbox", async ({ admin: page }) => {
      await expectAccessiblePages(page, MODERATION_PAGES);
      await page.getByRole("link", { name: "Seventh Wave" }).click();
      await expect(button(page, "Dispute")).toBeVisible();
      await expectAccessible(page);
      await page.goto("/admin/queue");
      await page.getByRole("link", { name: /^Coastline/ }).click();
      await expect(button(page, "Uphold U")).toBeVisible();
      await expectAccessible(page);
    });

    test("the home page, a search and a phishing case", async ({ admin: page }) => {
      await expectAccessiblePages(page, OVERVIEW_PAGES);
      await page.getByRole("link", { name: "acme-login.localhost" }).click();
      await expect(button(page, "Report to the host")).toBeVisible();
      await expectAccessible(page);
      await expectAccessibleDialog(page, "Report to the host");
    });

    test("every other page, and its dialogs", async ({ admin: page }) => {
      test.slow();
      await expectAccessiblePages(page, PAGES);
    });
  });
}
