import { createECDH, randomBytes } from "node:crypto";
import { expect, type Locator, type Page } from "@playwright/test";
import type { CampaignDetail, Lookup } from "../../../console/src/api/schema";
import type { Picket } from "./picket";
import { button } from "./screen";

/** Lets a test speak as several people. */
export const BEHIND_PROXY = { env: { PICKET_TRUSTED_PROXIES: "127.0.0.1" } };

export const PHONE = { width: 360, height: 740 };

export const PARCEL =
  "Your parcel is held at our depot because a customs fee of $4.25 is unpaid. Pay by credit card " +
  "within 12 hours at https://parcel-fee.example.com/pay or call 613-555-0142.";

export function addParcelScam(picket: Picket): Promise<CampaignDetail> {
  return picket.call("POST", "/api/campaigns", {
    family_name: "Parcel fee",
    family_name_fr: "Frais de colis",
    category: "DELIVERY",
    description: "A small fee is asked for a parcel.",
    description_fr: "On demande de petits frais pour un colis.",
    variants: [{ template_text: PARCEL, is_example: true }],
  });
}

/** Posts as the `person`th visitor, each of whom is on a network of their own. */
export async function postAs(picket: Picket, person: number, path: string, body: object) {
  const response = await fetch(picket.url + path, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-Forwarded-For": `192.0.2.${person}` },
    body: JSON.stringify(body),
  });
  expect(response.ok, await response.text()).toBe(true);
}

export function recordOf(picket: Picket, query: string): Promise<Lookup> {
  return picket.call("POST", "/api/lookup", { query });
}

export function region(page: Page, name: string | RegExp): Locator {
  return page.getByRole("region", { name, exact: true });
}

export async function check(page: Page, message: string) {
  await page.getByRole("textbox", { name: "The message" }).fill(message);
  await button(page, "Check this message").click();
}

/** No anchor leaves the site but the Anti-Fraud Centre's number, and no link is spelled out whole. */
export async function expectNoScamLinks(page: Page) {
  const targets = await page
    .locator("a")
    .evaluateAll((all) => all.map((a) => a.getAttribute("href")));
  expect(targets.filter((href) => !/^(\/(?!\/)|#|tel:\+18884958501$)/.test(String(href)))).toEqual(
    [],
  );
  await expect(page.locator("a").filter({ hasText: /example|555/ })).toHaveCount(0);
  expect(await page.locator("main section").allTextContents()).not.toContainEqual(
    expect.stringMatching(/:\/\/|example\.com/),
  );
}

/** Stands in for the browser's push service. The subscription lasts in storage, as a real one would. */
export async function fakePushManager(page: Page, endpoint: string) {
  const keys = {
    p256dh: createECDH("prime256v1").generateKeys("base64url"),
    auth: randomBytes(16).toString("base64url"),
  };
  await page.addInitScript(
    (json) => {
      const subscription = {
        toJSON: () => json,
        unsubscribe: () => {
          localStorage.removeItem("subscribed");
          return Promise.resolve(true);
        },
      };
      Object.assign(PushManager.prototype, {
        getSubscription: () =>
          Promise.resolve(localStorage.getItem("subscribed") ? subscription : null),
        subscribe: () => {
          localStorage.setItem("subscribed", "yes");
          return Promise.resolve(subscription);
        },
      });
    },
    { endpoint, keys },
  );
}
