/** The top of an axis that holds `peak`: a round number whose half is whole and round too. */
export function axisTop(peak: number): number {
  if (peak <= 2) return 2;
  const magnitude = 10 ** Math.floor(Math.log10(peak));
  const step = [1, 2, 4, 6, 8].find((factor) => factor * magnitude >= peak) ?? 10;
  return step * magnitude;
}
