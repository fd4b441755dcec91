/** The largest integer below which a number holds every integer. */
export const MAX_EXACT = 2 ** 53;

/**
 * Tells whether `value`, which was read from the decimal number `written`, is beyond 2^53 and may have lost digits.
 * That holds for any such number without an exponent. With one, as in `1e30`, a digit must really be lost.
 */
export function isRounded(written: string, value: number): boolean {
  const size = Math.abs(value);
  if (!(size >= MAX_EXACT && size < Infinity)) return false;
  return (size > MAX_EXACT && !/e/i.test(written)) || significantDigits(written) !== significantDigits(String(size));
}

function significantDigits(number: string): string {
  const digits = number.split(/e/i, 1)[0]!.replace(/\D/g, "");
  return /[1-9](?:\d*[1-9])?/.exec(digits)?.[0] ?? "";
}
