import type { Indicator } from "../../api/schema";

const WORD = /[\p{L}\p{N}.-]+/gu;
const HOST = /[\p{L}\p{N}]\.\p{L}{2}|\d(?:\.\d{1,3}){3}/u;
const INNER_DOT = /\.(?=[\p{L}\p{N}])/gu;

/** Breaks the links in a text, so that they lead nowhere even once copied. Sums keep their dots. */
export function defang(text: string): string {
  return text
    .replace(WORD, (word) => (HOST.test(word) ? word.replace(INNER_DOT, "[.]") : word))
    .replaceAll("://", "[:]//");
}

/** An indicator as it is shown. The API reads this spelling too. */
export function spell({ type, value }: Indicator): string {
  return type === "phone" ? value.replace(/^\+1(\d{3})(\d{3})(\d{4})$/, "$1-$2-$3") : defang(value);
}
