import type { Indicator, ReviewCluster } from "../../../../api/schema";
import { defang } from "../../defang";

const NAME_WORDS = 8;

/** A cluster has no name, so it goes by its first words. */
export function nameOf({ samples }: ReviewCluster): string {
  const words = defang(samples[0]?.text ?? "").split(/\s+/);
  return words.slice(0, NAME_WORDS).join(" ").slice(0, 80) + (words.length > NAME_WORDS ? "…" : "");
}

export function indicatorsOf({ samples }: ReviewCluster): Indicator[] {
  const all = samples.flatMap(({ indicators }) => indicators);
  return [...new Map(all.map((indicator) => [indicator.value, indicator])).values()];
}

export const pathOf = ({ id }: ReviewCluster) => ({ params: { path: { id } } });

/** `items` with or without `item`. */
export function toggled(items: string[], item: string, isIn: boolean): string[] {
  return isIn ? [...items, item] : items.filter((other) => other !== item);
}
