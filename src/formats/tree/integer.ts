import { MAX_EXACT } from "../../base/precision.js";

// Converting digits takes more than linear time, and no identifier is this long.
const MAX_DIGITS = 10_000;

/** Reads signed digits, in decimal or after `0x`, `0o` or `0b`. Only an integer beyond 2^53 is a `bigint`. */
export function readInteger(text: string): number | bigint {
  const negative = text[0] === "-";
  const digits = negative || text[0] === "+" ? text.slice(1) : text;
  const size = Number(digits);
  const isBig = size >= MAX_EXACT && digits.length <= MAX_DIGITS && BigInt(digits) > MAX_EXACT;
  const value = isBig ? BigInt(digits) : size;
  return negative ? -value : value;
}
