export interface Piece {
  text: string;
  isShared: boolean;
}

/** Cuts a text at its shared passages. Each takes the first place where it stands as whole words, and is free. */
export function highlight(text: string, passages: string[]): Piece[] {
  const spans: [number, number][] = [];
  const fits = (start: number, end: number) =>
    !/[\p{L}\p{N}]/u.test(text.charAt(start - 1) + text.charAt(end)) &&
    spans.every(([from, to]) => end <= from || to <= start);

  for (const passage of passages.filter(Boolean).toSorted((a, b) => b.length - a.length)) {
    let start = text.indexOf(passage);
    while (start >= 0 && !fits(start, start + passage.length))
      start = text.indexOf(passage, start + 1);
    if (start >= 0) spans.push([start, start + passage.length]);
  }

  const cuts = [0, ...spans.sort(([a], [b]) => a - b).flat()];
  return cuts
    .map((cut, index) => ({ text: text.slice(cut, cuts[index + 1]), isShared: index % 2 === 1 }))
    .filter((piece) => piece.text !== "");
}
