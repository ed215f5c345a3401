import type { AlertTargets, Province } from "../../../api/schema";
import { AGE_RANGES, PROVINCES } from "../terms";

const either = new Intl.ListFormat("en", { type: "disjunction" });

/** Whom an alert reaches, to follow "subscribers". A blank preference leaves nobody out. */
export function describeAudience(
  targets: AlertTargets & { target_provinces?: Province[] },
): string {
  const {
    target_provinces = [],
    target_carriers = [],
    target_banks = [],
    target_age_ranges = [],
  } = targets;
  const place =
    either.format(target_provinces.map((code) => PROVINCES.en[code])) || "all of Canada";
  const limits = Object.entries({
    carrier: target_carriers,
    bank: target_banks,
    age: target_age_ranges.map((range) => AGE_RANGES.en[range].toLowerCase()),
  })
    .filter(([, names]) => names.length > 0)
    .map(([what, names]) => `whose ${what} is ${either.format([...names, "not given"])}`);
  return `in ${place} ${limits.join(", and ")}`.trim();
}
