import type { Dict } from "../../base/dict.js";
import { MAX_EXACT } from "../../base/precision.js";
import type { ReadOptions } from "../document.js";
import { isEscaped } from "../text/quotes.js";

/**
 * Tells quickly that `JSON.parse` lost nothing of `text` in making `value`: no key is repeated, no number is rounded,
 * the nesting is within the limit and, if that is asked for, keys are in their order. `false` means only "look closer".
 */
export function isFaithful(text: string, value: unknown, options: Pick<ReadOptions, "limits" | "keepOrder">): boolean {
  const levels = Math.min(options.limits.depth, 2000);
  let keys = countParsedKeys(value, levels, MAX_EXACT);
  // 9e99 is large, but has lost no digit.
  if (Number.isNaN(keys) && !/[\d.]{16}/.test(text)) keys = countParsedKeys(value, levels, Infinity);
  return keys === countWrittenKeys(text) && !(options.keepOrder && /"(?:\d|\\u003\d){1,10}"\s*:/.test(text));
}

/** `NaN`, which spreads through the sums, stands for a doubtful number or too many levels. */
function countParsedKeys(value: unknown, levels: number, large: number): number {
  if (typeof value === "number") return value < large && value > -large ? 0 : NaN;
  if (typeof value !== "object" || value === null) return 0;
  if (levels <= 0) return NaN;
  let count = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) count += countParsedKeys(value[index], levels - 1, large);
  } else {
    for (const key in value) count += 1 + countParsedKeys((value as Dict)[key], levels - 1, large);
  }
  return count;
}

/** Counts the colons that follow a quote. A string that starts with a colon counts too, so this never falls short. */
function countWrittenKeys(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(":"); colon >= 0; colon = text.indexOf(":", colon + 1)) {
    let before = colon - 1;
    while (text.charCodeAt(before) <= 0x20) before--;
    if (text.charCodeAt(before) === 0x22 && !isEscaped(text, before)) count++;
  }
  return count;
}
