import { expect } from "@playwright/test";
import { test } from "../support/fixtures";
import { addParcelScam, check, expectNoScamLinks, PARCEL, PHONE, region } from "../support/scams";
import { button, choose, expectAccessible, figure, toggle } from "../support/screen";

test.use({ viewport: PHONE });

test("a visitor checks a scam, reads its card, shares it and looks up its link", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn();
  const { id } = await addParcelScam(picket);
  await page.context().clearCookies();
  await page.addInitScript(() => {
    navigator.share = (data) => {
      sessionStorage.setItem("shared", JSON.stringify(data));
      return Promise.resolve();
    };
  });
  await page.goto(picket.url);
  await expect(page).toHaveURL(`${picket.url}/check`);

  await toggle(page, "checkbox", /^Count this/);
  await check(page, PARCEL);
  const card = region(page, "Parcel fee");
  await expect(card).toContainText("No reports here yet");

  await toggle(page, "checkbox", /^Count this/);
  await choose(page, "Your province or territory \\(optional\\)", "Manitoba");
  await check(page, PARCEL);
  await expect(figure(page, "Reports")).toHaveText("1");
  await expect(page.getByRole("heading", { name: "This looks like a known scam" })).toBeFocused();
  await expect(card).toContainText("Manitoba");
  await expect(card).toContainText("$4.25 is the typical sum");
  await expect(card.getByRole("img", { name: /last 30 days, at most 1/ })).toBeVisible();
  await card.getByText("The wording that it resembles").click();
  await expect(card.getByText("Variant 1 · Example")).toBeVisible();
  await card.getByText(/^Known numbers and links/).click();
  await expectNoScamLinks(page);
  await expectAccessible(page);

  await button(page, "Share this warning").click();
  expect(await page.evaluate(() => sessionStorage.getItem("shared"))).toBe(
    JSON.stringify({ title: "Scam warning · Parcel fee", url: `${picket.url}/scams/${id}` }),
  );

  await card
    .getByRole("link", { name: "Look up https[:]//parcel-fee[.]example[.]com/pay" })
    .click();
  await expect(region(page, "This has been seen in scams")).toContainText("/pay · Link");
  await page.goBack();
  await expect(card).toBeVisible();
  await page.getByRole("textbox", { name: "The message" }).fill("Another message");
  await expect(card).toBeHidden();
});

test("no match never reads as safe, even with official contacts only", async ({
  page,
  startOwn,
}) => {
  const picket = await startOwn();
  await addParcelScam(picket);
  await picket.call("POST", "/api/admin/scams/safelist", { value: "post.example.org" });
  await page.goto(`${picket.url}/check`);
  await check(page, "Your parcel is held at our depot. Details at https://post.example.org/track");
  const verdict = region(page, "No match. It could still be a scam");
  await expect(verdict).toContainText("That does not mean it is safe");
  await expect(verdict).toContainText("all belong to known organisations");
  await expect(page.locator("[data-tone=good]")).toHaveCount(0);
  await expect(region(page, "Numbers and links in your message")).toContainText(
    "post[.]example[.]org",
  );
  await expect(region(page, "What to do next")).toContainText("1-888-495-8501");
  await expectAccessible(page);
});

test.describe("in a French browser", () => {
  test.use({ locale: "fr-CA", colorScheme: "dark" });

  test("the address decides the language, then the saved choice, then the browser", async ({
    page,
  }) => {
    await page.goto("/check");
    await expect(page.locator("html")).toHaveAttribute("lang", "fr-CA");
    await expect(region(page, "Dernières alertes")).toContainText("Arnaque en circulation");
    await button(page, "English").click();
    await page.goto("/scams");
    await expect(page).toHaveTitle("Known scams · Picket");

    await page.goto("/scams?lang=fr");
    await page.getByRole("link", { name: "Menace d’arrestation de l’ARC" }).click();
    await expect(page.getByText(/3\s120\s\$ est la somme/)).toBeVisible();
    await expectAccessible(page);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate(() => Reflect.set(navigator, "share", undefined));
    await button(page, "Partager cette mise en garde").click();
    await expect(page.getByText("Lien copié.")).toBeVisible();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());

    await page.goto("/scams/nothing?lang=fr");
    await expect(page.getByRole("heading", { name: "Arnaque introuvable" })).toBeVisible();
    await page.getByRole("link", { name: "Se connecter" }).click();
    await expect(page.locator("html")).toHaveAttribute("lang", "en");
    await page.getByRole("link", { name: "Check a message" }).click();
    await expect(page).toHaveURL("/check");
  });

  test("what goes wrong is said in French", async ({ page }) => {
    await page.goto("/check");
    const message = page.getByRole("textbox", { name: "Le message" });
    const submit = button(page, "Vérifier ce message");
    const alert = page.getByRole("main").getByRole("alert");
    await submit.click();
    await expect(alert).toHaveText("Collez d’abord le message.");
    await message.fill("a".repeat(10_001));
    await expect(alert).toContainText("trop long");

    await message.fill("Bonjour");
    await page.route("**/api/fingerprint", (route) => route.fulfill({ status: 429 }), { times: 1 });
    await submit.click();
    await expect(alert).toContainText("trop de demandes");
    await page.context().setOffline(true);
    await submit.click();
    await expect(alert).toContainText("Impossible de joindre Picket");
  });
});

test("two messages are compared", async ({ page, startOwn }) => {
  const picket = await startOwn();
  await addParcelScam(picket);
  await page.goto(`${picket.url}/tools/compare`);
  await page.getByLabel("First message").fill(PARCEL);
  await page.getByLabel("Second message").fill(PARCEL.replace("depot", "warehouse"));
  await button(page, "Compare").click();
  await expect(region(page, /^Their wording is \d+% alike$/)).toBeVisible();
  await expect(page.locator("mark").first()).toHaveText("Your parcel is held at our");
  await expect(region(page, "Both look like this scam")).toContainText("Parcel fee");
  await expect(region(page, "Numbers and links in both")).toContainText("613-555-0142");
  await expectNoScamLinks(page);
  await expectAccessible(page);
});
