/** The smallest step of 1, 2 or 5 times a power of ten that cuts `span` into at most `count` parts. */
export function roundStep(span: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * ([1, 2, 5].find((factor) => factor * power * count >= span) ?? 10);
}

/** The range of some values, widened below and above by shares of its span, or of `leastSpan` where that is more. */
export function paddedRange(values: readonly number[], below: number, above: number, leastSpan = 1): [number, number] {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const span = Math.max(high - low, leastSpan);
  return [low - below * span, high + above * span].map((end) => Number(end.toPrecision(9))) as [number, number];
}
