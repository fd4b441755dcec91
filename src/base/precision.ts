/** The largest integer below which a number holds every integer. */
export const MAX_EXACT = 2 ** 53;

/**
 * Tells whether `value`, which was read from the decimal number `written`, is beyond 2^53 and may have lost digits.
 * It has not if it prints with the same digits and, unless it has an exponent as `1e30` does, is exactly that number.
 */
export function isRounded(written: string, value: number): boolean {
  const size = Math.abs(value);
  if (!(size >= MAX_EXACT && size < Infinity)) return false;
  const digits = significantDigits(written);
  if (digits !== significantDigits(String(size))) return true;
  return !/e/i.test(written) && digits !== significantDigits(String(BigInt(size)));
}

function significantDigits(number: string): string {
  const digits = number.split(/e/i, 1)[0]!.replace(/\D/g, "");
  return /[1-9](?:\d*[1-9])?/.exec(digits)?.[0] ?? "";
}
