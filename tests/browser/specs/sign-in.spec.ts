import { expect } from "@playwright/test";
import { invite, test } from "../support/fixtures";
import { button, expectAccessible } from "../support/screen";

test("a mailed link signs in once, and leads to the page that was asked for", async ({
  page,
  picket,
}) => {
  const email = await invite(picket);
  await picket.mailedLink(email);

  await page.goto("/certificates?suspicious=true");
  await expect(page.getByText("pirate sites are made up")).toBeVisible();
  await page.getByLabel("E-mail address").fill(email);
  await button(page, "Send sign-in link").click();
  await expect(page.getByText("Check your e-mail")).toBeVisible();
  await expectAccessible(page);

  const link = await picket.mailedLink(email);
  await page.goto(link);
  await expect(page).toHaveURL("/certificates?suspicious=true");
  await expect(page.getByRole("navigation")).toContainText(email);

  await button(page, "Sign out").click();
  await expect(button(page, "Send sign-in link")).toBeVisible();
  await page.goto(link);
  await expect(page.getByRole("alert")).toContainText("This link no longer works");
  await expect(page).toHaveURL("/sign-in");
});

test("a session that ends leads back to the sign-in page", async ({ newcomer: page }) => {
  await page.goto("/settings");
  await expect(page.getByText("This browser", { exact: true })).toBeVisible();
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await page.context().clearCookies();
  await page.getByRole("link", { name: "Keywords" }).click();
  await expect(page).toHaveURL("/sign-in");
});
