import { expect, test } from "vitest";
import { highlight } from "./highlight";

const marked = (text: string, passages: string[]) =>
  highlight(text, passages)
    .map((piece) => (piece.isShared ? `<${piece.text}>` : piece.text))
    .join("");

test("passages are marked in any order, and the text stays whole", () => {
  expect(marked("a b c, then d e f", ["d e f", "a b c,"])).toBe("<a b c,> then <d e f>");
  expect(marked("nothing shared", [])).toBe("nothing shared");
});

test("a passage is not found inside a word or inside a longer passage", () => {
  expect(marked("repay the fee or pay the fee", ["pay the fee"])).toBe(
    "repay the fee or <pay the fee>",
  );
  expect(marked("a b c d x a b c", ["a b c", "a b c d"])).toBe("<a b c d> x <a b c>");
});
