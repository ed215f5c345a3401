import { expect, type Page } from "@playwright/test";
import type { Account } from "../../../console/src/api/schema";
import { test } from "../support/fixtures";
import {
  explain,
  MARKUP,
  modelAnswering,
  panel,
  publish,
  requestOf,
  review,
  rule,
  statusLink,
  submit,
} from "../support/moderation";
import type { Picket } from "../support/picket";
import { button, rows, toggle } from "../support/screen";
import { newWallet, proofOf } from "../support/wallets";

const EMAIL = "rights@press.test";

/** Publishes a link from a wallet of the first admin's, and gives its address. */
async function publishOwn(picket: Picket, slug: string): Promise<string> {
  const wallet = newWallet();
  await picket.call("POST", "/api/wallets", await proofOf(picket, wallet));
  await publish(picket, wallet, slug);
  return `${picket.url}/links/${slug}`;
}

async function fillClaim(page: Page) {
  await page.getByLabel("Title of the work").fill("Seventh Wave");
  await page.getByLabel("Other proof").fill("https://press.test/wave\nhttps://press.test/films\n");
  await page.getByLabel("Why it infringes").fill(`It is traced from our print. ${MARKUP}`);
  await page.getByLabel("Your name").fill("Test Press");
  await page.getByLabel("Your e-mail address").fill(EMAIL);
  await toggle(page, "checkbox", /^I believe in good faith/);
}

test("a request is confirmed, passed on by the model, disputed, upheld, appealed and withdrawn", async ({
  page,
  startOwn,
  listen,
}) => {
  const model = await listen(
    modelAnswering({
      is_legitimate: true,
      confidence: 85,
      reasoning: "It is specific.",
      red_flags: [],
      recommendation: "APPROVE",
    }),
  );
  const picket = await startOwn({
    env: { PICKET_LLM_URL: model, PICKET_CONFIRM_COMPLAINANTS: "on" },
  });
  await page.goto(await publishOwn(picket, "poster"));
  await page.getByRole("link", { name: "Make a copyright request" }).click();
  await expect(panel(page, "How it works")).toContainText("An AI model screens it");
  await fillClaim(page);
  await button(page, "Send the request").click();
  await expect(page.getByRole("heading", { name: "Request sent" })).toBeFocused();

  const status = await statusLink(picket, EMAIL);
  await page.goto(status);
  await button(page, "Confirm").click();
  await expect(panel(page, "Awaiting response")).toContainText("6 days left");

  await page.goto(`${picket.url}/requests`);
  await rows(page, "Requests").getByRole("link", { name: "Seventh Wave" }).click();
  await expect(panel(page, "The claim")).toContainText(MARKUP);
  await expect(button(page, "Copy https://press.test/films")).toBeVisible();
  await expect(panel(page, "The claim").getByRole("link")).toHaveText(["poster"]);
  await expect(page.getByText(EMAIL)).toBeHidden();
  await button(page, "Dispute").click();
  await explain(page, "I drew it first.", "Send the response");
  await expect(panel(page, "Your response")).toContainText("I drew it first.");
  const inboxPage = page.url();

  await page.goto(`${picket.url}/admin/queue`);
  await expect(panel(page, "Screening")).toContainText("would pass it on, with 85% confidence");
  await page.keyboard.press("u");
  await explain(page, "The print is older.", "Uphold");
  await expect(page.getByRole("heading", { name: "Nothing is waiting" })).toBeVisible();
  expect((await review(picket, "poster")).status).toBe("banned");

  await page.goto(inboxPage);
  await expect(panel(page, "Where it stands")).toContainText("The print is older.");
  await button(page, "Appeal").click();
  await explain(page, "I have older sketches.", "Send the appeal");

  await page.goto(status);
  await expect(panel(page, "Timeline")).toContainText("The creator appealed");
  await expect(page.getByText("older sketches")).toBeHidden();
  await button(page, "Withdraw").click();
  await button(page, "Withdraw the request").click();
  await expect(panel(page, "Withdrawn")).toBeVisible();
  expect((await review(picket, "poster")).status).toBe("active");
});

test("the model's rejection is explained, and an appeal brings the request to a person", async ({
  page,
  startOwn,
  listen,
}) => {
  const model = await listen(
    modelAnswering({
      is_legitimate: false,
      confidence: 90,
      reasoning: "No proof is given.",
      red_flags: ["Vague"],
      recommendation: "REJECT",
    }),
  );
  const picket = await startOwn({ env: { PICKET_LLM_URL: model } });
  const id = await submit(picket, { infringing_content_url: await publishOwn(picket, "poster") });

  await page.goto(await statusLink(picket, EMAIL));
  await expect(panel(page, "Rejected by the model")).toContainText("No proof is given.");
  await button(page, "Appeal").click();
  await explain(page, "We have the films.", "Send the appeal");
  await expect(panel(page, "Needs review")).toBeVisible();

  await page.goto(`${picket.url}/admin/queue?request=${id}`);
  await expect(panel(page, "Seventh Wave")).toContainText(
    "The complainant’s appealWe have the films.",
  );
  await page.goto(`${picket.url}/requests/${id}`);
  await expect(page.getByRole("heading", { name: "Request not found" })).toBeVisible();
});

test("the form puts a refusal on its field, and a formal notice goes to legal review", async ({
  page,
  picket,
}) => {
  await page.goto("/copyright");
  await expect(panel(page, "How it works")).toContainText("No AI model reads it");
  await fillClaim(page);
  await page.getByLabel("Address of the copy").fill("https://studio.test/wave");
  await page.getByLabel("Creator’s username").fill("nobody");
  await toggle(page, "checkbox", /formal notice/);
  await page.getByLabel("Signature").fill("Test Press");
  await toggle(page, "checkbox", /penalty of perjury/);
  await button(page, "Send the request").click();
  await expect(page.getByLabel("Creator’s username")).toBeFocused();
  await expect(page.getByLabel("Creator’s username")).toHaveAccessibleDescription(
    /No creator here is called "nobody"/,
  );

  await page
    .getByLabel("Creator’s username")
    .fill((await picket.call<Account>("GET", "/api/me")).username);
  await button(page, "Send the request").click();
  await expect(page.getByText("has gone to legal review")).toBeVisible();
  await page.goto(await statusLink(picket, EMAIL));
  await expect(panel(page, "Legal review")).toBeVisible();
  await page.goto("/copyright/status#token=picket_pass_cut");
  await expect(page.getByRole("heading", { name: "This link does not work" })).toBeVisible();
});

test("agreeing deletes a link or has an address rechecked, and a counter-claim is queued", async ({
  page,
  startOwn,
  listen,
}) => {
  const picket = await startOwn();
  const site = await listen((_, response) => response.writeHead(404).end());
  const { username } = await picket.call<Account>("GET", "/api/me");
  async function open(infringing_content_url: string): Promise<string> {
    const id = await submit(picket, {
      infringing_content_url,
      infringing_creator_username: username,
    });
    await rule(picket, id, "APPROVE");
    await page.goto(`${picket.url}/requests/${id}`);
    return id;
  }

  await open(await publishOwn(picket, "poster"));
  await button(page, "Agree and remove").click();
  await button(page, "Delete the link").click();
  await expect(panel(page, "Where it stands")).toContainText("You agreed to remove");
  expect((await review(picket, "poster")).link.standing?.deleted_at).toBeTruthy();

  const countered = await open(`${site}/mine`);
  await button(page, "Counter-claim").click();
  await explain(page, "The copyright is mine.", "Send the response");

  const removed = await open(`${site}/post`);
  await button(page, "Agree and remove").click();
  await explain(page, "Sorry.", "Send the response");
  await expect.poll(async () => (await requestOf(picket, removed)).removal_check).toBeTruthy();
  await page.goto(`${picket.url}/admin/requests?status=RESOLVED_CONTENT_REMOVED`);
  await expect(rows(page, "Requests")).toHaveCount(2);
  await rows(page, "Requests").first().getByRole("link").click();
  await expect(panel(page, "Seventh Wave")).toContainText("Address recheckGone");
  await expect(panel(page, "Waiting").getByRole("link")).toHaveAttribute(
    "href",
    `/admin/queue?request=${countered}`,
  );
});
