import type { RequestListener } from "node:http";
import { expect, type Locator, type Page } from "@playwright/test";
import type {
  CopyrightForAdmin,
  CopyrightReceipt,
  LinkUnderReview,
  ModelAnswer,
} from "../../../console/src/api/schema";
import type { Picket } from "./picket";
import { button } from "./screen";
import { callAs, newWallet, type Wallet } from "./wallets";

/** Would run, or show as a picture, if a page took it for HTML. */
export const MARKUP = "<img src=x onerror=alert(1)>";

export function chainSettings(node: string): Record<string, string> {
  return {
    PICKET_CHAIN_RPC_URL: node,
    PICKET_CHAIN_ID: "1",
    PICKET_CHAIN_CONTRACT: `0x${"de".repeat(20)}`,
  };
}

export function publish(picket: Picket, creator: Wallet, id: string, title = id) {
  return callAs(picket, creator, "POST", "/api/links", {
    id,
    title,
    price_usd: 12,
    ipfs_hash: "bafycontent",
  });
}

export function review(picket: Picket, slug: string): Promise<LinkUnderReview> {
  return picket.call("GET", `/api/admin/links/${slug}`);
}

/** Has new wallets, none a buyer, report a link, and waits until they count. */
export async function report(picket: Picket, slug: string, reasons: string[]) {
  const before = (await review(picket, slug)).weighted_score;
  for (const reason of reasons)
    await callAs(picket, newWallet(), "POST", `/api/links/${slug}/reports`, { reason });
  await expect
    .poll(async () => (await review(picket, slug)).weighted_score)
    .toBe(before + reasons.length);
}

export function decide(picket: Picket, slug: string, decision: string, reason: string) {
  return picket.call("POST", `/api/admin/links/${slug}/decisions`, { decision, reason });
}

export function requestOf(picket: Picket, id: string): Promise<CopyrightForAdmin> {
  return picket.call("GET", `/api/creator-copyright/admin/${id}`);
}

/** Sends a copyright request, waits until it is screened, and gives its ID. */
export async function submit(picket: Picket, fields: Record<string, unknown>): Promise<string> {
  const { request_id: id } = await picket.call<CopyrightReceipt>(
    "POST",
    "/api/creator-copyright/submit",
    {
      complainant_name: "Test Press",
      complainant_email: "rights@press.test",
      copyright_work_title: "Seventh Wave",
      explanation: `It is traced from our print. ${MARKUP}`,
      good_faith_statement: true,
      ...fields,
    },
  );
  await expect
    .poll(async () => (await requestOf(picket, id)).status)
    .not.toBe("PENDING_VALIDATION");
  return id;
}

export function rule(picket: Picket, id: string, decision: string, reason?: string) {
  return picket.call("POST", `/api/creator-copyright/admin/${id}/review`, { decision, reason });
}

/** The private link in a mail to the complainant, once there is one. */
export async function statusLink(picket: Picket, email: string): Promise<string> {
  const find = async () =>
    /http:\S+\/copyright\/status#token=[\w-]+/.exec(
      (await picket.mailsTo(email)).map(({ text }) => text).join("\n"),
    )?.[0];
  await expect.poll(find).toBeDefined();
  return String(await find());
}

/** An OpenAI-compatible server that always gives this answer. */
export function modelAnswering(answer: ModelAnswer): RequestListener {
  const message = { role: "assistant", content: JSON.stringify(answer) };
  return (_, response) =>
    response.end(JSON.stringify({ choices: [{ finish_reason: "stop", message }] }));
}

export function panel(page: Page, name: string): Locator {
  return page.getByRole("region", { name, exact: true });
}

/** Types into the field that the open dialog has focused, and sends it. */
export async function explain(page: Page, text: string, verb: string) {
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("textbox").first()).toBeFocused();
  await page.keyboard.insertText(text);
  await button(dialog, verb).click();
  await expect(dialog).toBeHidden();
}
