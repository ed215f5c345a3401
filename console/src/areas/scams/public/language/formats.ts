import type { Language } from "../../../../api/schema";
import { bilingual } from "../../bilingual";
import { PROVINCES } from "../../terms";

function formatsOf(language: Language, [one, many]: [string, string], unitedStates: string) {
  const locale = `${language}-CA`;
  const numbers = new Intl.NumberFormat(locale);
  const plurals = new Intl.PluralRules(locale);
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: "long" });
  const days = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeZone: "UTC" });
  const provinces: Partial<Record<string, string>> = PROVINCES[language];
  return {
    count: (count: number) => numbers.format(count),
    reports: (count: number) =>
      `${numbers.format(count)} ${plurals.select(count) === "one" ? one : many}`,
    share: (share: number) => share.toLocaleString(locale, { style: "percent" }),
    money: (amount: number, currency: string) =>
      amount.toLocaleString(locale, {
        style: "currency",
        currency,
        maximumFractionDigits: Number.isInteger(amount) ? 0 : 2,
      }),
    /** The date of an instant, where the reader is. */
    date: (timestamp: string) => dates.format(new Date(timestamp)),
    /** A date without a time, which no time zone may move. */
    day: (date: string) => days.format(new Date(date)),
    anyOf: (items: string[]) => new Intl.ListFormat(locale, { type: "disjunction" }).format(items),
    region: (code: string) => provinces[code] ?? `${code} (${unitedStates})`,
  };
}

export const FORMATS = bilingual(
  formatsOf("en", ["report", "reports"], "U.S."),
  formatsOf("fr", ["signalement", "signalements"], "É.-U."),
);
