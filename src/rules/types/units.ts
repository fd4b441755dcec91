/** A pattern for a decimal number without a sign. */
export const AMOUNT = "(?:\\d+(?:\\.\\d+)?|\\.\\d+)";

/** Makes a pattern of small letters take capitals too. JSON Schema has no flag for that. */
export function inAnyCase(pattern: string): string {
  return pattern.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

/** Multiplies a decimal text by a unit, so that `1.1` seconds are 1100 and not 1100.0000000000002. */
export function scale(amount: string, unit: number): number {
  const [whole, fraction = ""] = amount.split(/[.,]/);
  const product = Number(whole + fraction) * unit;
  return unit < 1 ? Number((product / 10 ** fraction.length).toPrecision(15)) : product / 10 ** fraction.length;
}
