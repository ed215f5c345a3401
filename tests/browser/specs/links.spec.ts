import { expect } from "@playwright/test";
import { test, uniqueName } from "../support/fixtures";
import {
  chainSettings,
  decide,
  explain,
  MARKUP,
  panel,
  publish,
  report,
  review,
} from "../support/moderation";
import { button, rows, toggle } from "../support/screen";
import { chainWith, installWallet, newWallet, signInWith, signOutWallet } from "../support/wallets";

test("a buyer's report flags a link, which only buyers can then reach, and they see its outcome", async ({
  page,
  startOwn,
  listen,
}) => {
  const buyer = newWallet();
  const picket = await startOwn({ env: chainSettings(await listen(chainWith([buyer]))) });
  await publish(picket, newWallet(), "brushes", `Brushes ${MARKUP}`);
  await report(picket, "brushes", ["Stolen.", "Copied."]);
  await installWallet(page, buyer);

  await page.goto(`${picket.url}/links`);
  await page.getByRole("link", { name: `Brushes ${MARKUP}` }).click();
  await signInWith(page);
  await button(page, "Report this link").click();
  await explain(page, "The archive holds malware.", "Send the report");
  await expect(panel(page, "Your report")).toContainText("as a buyer");
  await expect(page.getByRole("main")).toBeFocused();
  await page.reload();
  await expect(page.getByText("You bought it, so you can still reach its content.")).toBeVisible();
  await expect(page.getByText("ipfs://bafycontent")).toBeVisible();

  await signOutWallet(page);
  await expect(page.getByText("This link has been reported")).toBeVisible();
  await expect(panel(page, "Details")).toContainText("Withheld");

  await decide(picket, "brushes", "hide", "It holds malware.");
  await signInWith(page);
  await expect(page.getByText("This link is hidden")).toBeVisible();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("brushes");
  await page.getByRole("link", { name: "My reports" }).click();
  await expect(panel(page, "Reports").getByRole("listitem")).toHaveText(/holds malware\.Upheld/);
});

test("a creator publishes and edits a link, reads why it was banned, appeals and deletes it", async ({
  page,
  picket,
}) => {
  const slug = uniqueName();
  await installWallet(page, newWallet());
  await page.goto("/my-links");
  await signInWith(page);
  await button(page, "Publish a link").click();
  await page.getByLabel("Slug").fill("tide-poster");
  await page.getByLabel("IPFS hash").fill("ipfs://bafyposter");
  await page.getByLabel("Price in US dollars").fill("12,50");
  await page.getByLabel("Price in ether").fill("0.01");
  await button(page, "Publish").click();
  await expect(page.getByText("The slug tide-poster is taken.")).toBeVisible();
  await page.getByLabel("Slug").fill(slug);
  await button(page, "Publish").click();
  await expect(panel(page, "Details")).toContainText("$12.50 · 0.01 ETH");

  await button(page, "Edit").click();
  await page.getByLabel("Price in ether").clear();
  await page.getByLabel("Title").focus();
  await explain(page, "A poster", "Save");
  await expect(panel(page, "Details")).not.toContainText("ETH");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("A poster");

  await decide(picket, slug, "ban", "It is somebody else's poster.");
  await page.reload();
  await expect(panel(page, "Banned by a moderator")).toContainText("somebody else's poster");
  await expect(button(page, "Edit")).toBeHidden();
  await button(page, "Appeal").click();
  await explain(page, "I drew it myself.", "Send the appeal");
  await expect(page.getByText("Your appeal is waiting")).toBeVisible();
  expect((await review(picket, slug)).link.standing?.appeal?.message).toBe("I drew it myself.");

  await button(page, "Delete").click();
  await button(page, "Delete the link").click();
  await expect(panel(page, "History").locator("strong")).toHaveText([
    "Deleted",
    "Appealed",
    "Banned",
    "Edited",
    "Published",
  ]);
  await signOutWallet(page);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Link not available");
});

test("without a wallet there is no sign-in, but a legal notice reaches the queue", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn();
  await publish(picket, newWallet(), "fonts");
  await page.goto(`${picket.url}/links/fonts`);
  await button(page, "Sign in with a wallet").click();
  await expect(page.getByText("No wallet found in this browser")).toBeVisible();
  await expect(page.getByText("Demo wallets")).toBeHidden();
  await page.keyboard.press("Escape");

  await button(page, "Send a legal notice").click();
  await page.getByLabel("Why the content is unlawful").fill(`Cracked fonts. ${MARKUP}`);
  await page.getByLabel("Your name").fill("Test Foundry");
  await page.getByLabel("Your e-mail address").fill("legal@foundry.test");
  await button(page, "Send the notice").click();
  await expect(page.getByText("Tick this to go on.")).toBeVisible();
  await toggle(page, "checkbox", /good faith/);
  await button(page, "Send the notice").click();
  await expect(page.getByText("Notice sent.")).toBeVisible();

  await page.goto(`${picket.url}/admin/queue`);
  await expect(panel(page, "Legal notices")).toContainText(
    `Test Foundry <legal@foundry.test>Cracked fonts. ${MARKUP}`,
  );
});

test("the demo's wallets are a buyer, a stranger and the creator", async ({ page }) => {
  await page.goto("/links/ledger-sheets");
  await signInWith(page, /^A buyer/);
  await expect(page.getByText("You bought it")).toBeVisible();
  await signOutWallet(page);
  await signInWith(page, /^A stranger/);
  await expect(button(page, "Report this link")).toBeVisible();
  await expect(panel(page, "Details")).toContainText("Withheld");
  await signOutWallet(page);
  await signInWith(page, /^The creator/);
  await expect(panel(page, "Flagged after reports")).toContainText("after 4 reports");
});

test("a wallet's session that has ended is forgotten, and the page still shows", async ({
  page,
  picket,
}) => {
  await page.goto("/links/field-recordings");
  const [answer] = await Promise.all([
    page.waitForResponse("**/wallet/verify"),
    signInWith(page, /^A stranger/),
  ]);
  const { token } = (await answer.json()) as { token: string };
  await picket.send("DELETE", "/api/auth/wallet/session", undefined, token);
  await page.reload();
  await expect(button(page, "Sign in with a wallet")).toBeVisible();
  await expect(panel(page, "Details")).toContainText("ipfs://");
});

test("an account adds and removes a wallet, and stays signed in when a proof fails", async ({
  newcomer: page,
}) => {
  const extension = await installWallet(page, newWallet());
  const address = extension.wallet.address.toLowerCase();
  await page.goto("/settings");
  await button(page, "Add wallet").click();

  extension.declines = true;
  await button(page, "Test wallet").click();
  await expect(page.getByText("You declined the request in your wallet.")).toBeVisible();
  Object.assign(extension, { declines: false, signer: newWallet() });
  await button(page, "Test wallet").click();
  await expect(page.getByText("The signature is not that of the wallet")).toBeVisible();
  extension.signer = undefined;
  await button(page, "Test wallet").click();
  await expect(rows(page, "Wallets")).toContainText(address);

  await button(page, `Remove ${address}`).click();
  await button(page, "Remove").click();
  await expect(panel(page, "Wallets")).toContainText("No wallets");
});

test("a public page fetches neither the signed-in screens nor, until it signs, the wallet library", async ({
  page,
}) => {
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => {
    if (response.url().endsWith(".js")) scripts.push(response.text());
  });
  const hasFetched = async (words: string) =>
    (await Promise.all(scripts)).some((text) => text.includes(words));

  await page.goto("/links/field-recordings");
  await expect(panel(page, "Details")).toBeVisible();
  expect(await hasFetched("wants you to sign in")).toBe(false);
  await signInWith(page, /^A stranger/);
  expect(await hasFetched("wants you to sign in")).toBe(true);
  for (const words of ["Deny the appeal", "Suspicious only", "Scan now"])
    expect(await hasFetched(words)).toBe(false);
});
