import type { Match } from "../../../api/schema";

export interface Fragment {
  text: string;
  /** Part of what resembles the keyword. */
  isMatch: boolean;
  /** One character that passes for an ASCII letter or digit. */
  isDeceptive: boolean;
}

/** Cuts a name wherever its marking changes. `deceptive` counts code points, as the API does. */
export function markName(name: string, sought: string, deceptive: number[] = []): Fragment[] {
  const literal = sought.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pieces = sought === "" ? [name] : name.split(new RegExp(`(${literal})`, "iu"));
  const characters = pieces.flatMap((piece, place) =>
    Array.from(piece, (text) => ({ text, isMatch: place % 2 === 1 })),
  );

  const fragments: Fragment[] = [];
  for (const [index, { text, isMatch }] of characters.entries()) {
    const isDeceptive = deceptive.includes(index);
    const last = fragments.at(-1);
    if (last?.isMatch === isMatch && !last.isDeceptive && !isDeceptive) last.text += text;
    else fragments.push({ text, isMatch, isDeceptive });
  }
  return fragments;
}

/** The text to mark in a name. A look-alike's first reason opens by quoting it. */
export function likenessOf(match: Pick<Match, "reasons" | "matched_keyword">): string {
  return /^"([^"]+)"/.exec(match.reasons[0] ?? "")?.[1] ?? match.matched_keyword;
}

const SCRIPTS = ["Cyrillic", "Greek", "Armenian", "Cherokee", "Hebrew", "Arabic", "Latin"].map(
  (name) => ({ name, pattern: new RegExp(`\\p{Script=${name}}`, "u") }),
);

/** "Cyrillic letter U+0435": enough to tell a character from the one that it imitates. */
export function nameCharacter(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const script = SCRIPTS.find(({ pattern }) => pattern.test(character))?.name;
  const isAccented = /\p{Mark}/u.test(character.normalize("NFD"));
  const kind = script ? `${script} letter` : "character";
  return `${isAccented ? "accented " : ""}${kind} U+${hex}`;
}

/** Each deceptive character of a name, with its place counted from 1. */
export function describeDeception(name: string, deceptive: number[]): string[] {
  return Array.from(name).flatMap((character, index) =>
    deceptive.includes(index) ? `${nameCharacter(character)} at position ${index + 1}` : [],
  );
}
