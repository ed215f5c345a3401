export interface Fragment {
  text: string;
  isMatch: boolean;
}

/** Cuts a name into the places where the keyword occurs and the text around them. */
export function splitAtKeyword(name: string, keyword: string): Fragment[] {
  if (keyword === "") return [{ text: name, isMatch: false }];
  const literal = keyword.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return name
    .split(new RegExp(`(${literal})`, "iu"))
    .map((text, index) => ({ text, isMatch: index % 2 === 1 }))
    .filter(({ text }) => text !== "");
}

/** Writes a name so that chat and ticket tools do not turn it into a link. */
export function defang(name: string): string {
  return name.replaceAll(".", "[.]");
}

/** Lets a defanged name be pasted into the search. */
export function refang(text: string): string {
  return text.replaceAll("[.]", ".");
}
