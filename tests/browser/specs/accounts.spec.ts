import { expect } from "@playwright/test";
import type { ParkedJob } from "../../../console/src/api/schema";
import { test, uniqueName } from "../support/fixtures";
import { button, choose, rows, toggle } from "../support/screen";

test("an API key works from its creation to its revocation", async ({ newcomer: page, picket }) => {
  await page.goto("/settings");
  await button(page, "New key").click();
  await page.getByLabel("Name", { exact: true }).fill("SIEM");
  await button(page, "Create key").click();
  const key = await page.locator("samp").innerText();
  const status = async () => (await picket.send("GET", "/api/me", undefined, key)).status;
  await button(page, "Done").click();
  expect(await status()).toBe(200);

  await button(page, "Revoke SIEM").click();
  await button(page, "Revoke key").click();
  await expect(rows(page, "Activity")).toContainText(["API key revoked", "API key created"]);
  expect(await status()).toBe(401);
});

test("an admin invites a person, changes their plan and disables them", async ({
  admin: page,
  picket,
}) => {
  const name = uniqueName();
  await page.goto("/admin/people");
  await button(page, "Add person").click();
  await page.getByLabel("E-mail address").fill(`${name}@example.test`);
  await page.getByLabel("Username").fill(name);
  await button(page.getByRole("dialog"), "Add person").click();
  expect(await picket.mailedLink(`${name}@example.test`)).toContain(picket.url);

  await button(page, `Edit ${name}`).click();
  await choose(page, "Plan", "Pro");
  await toggle(page, "switch", "Disable this account");
  await button(page, "Save").click();
  await expect(rows(page, "Accounts").filter({ hasText: name })).toContainText(/Pro.*Disabled/);
});

test("a parked job shows its error, and leaves the list when retried", async ({ admin: page }) => {
  // A real job is parked only after many spaced-out attempts.
  const at = new Date().toISOString();
  const items: ParkedJob[] = [
    { id: "1", kind: "deliver", attempts: 8, last_error: "refused", created_at: at, parked_at: at },
  ];
  await page.route("**/api/admin/jobs", (route) => route.fulfill({ json: { items } }));
  await page.route("**/api/admin/jobs/1/retry", async (route) => {
    items.pop();
    await route.fulfill({ status: 204 });
  });
  await page.goto("/admin/jobs");
  await expect(rows(page, "Parked jobs")).toContainText(["refused"]);
  await button(page, "Retry deliver").click();
  await expect(page.getByText("Nothing is parked")).toBeVisible();
});
