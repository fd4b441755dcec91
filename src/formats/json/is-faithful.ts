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
  let keys = countParsedKeys([value], levels, MAX_EXACT);
  // 9e99 is large, but has lost no digit.
  if (Number.isNaN(keys) && !/[\d.]{16}/.test(text)) keys = countParsedKeys([value], levels, Infinity);
  return keys === countWrittenKeys(text) && !(options.keepOrder && /"(?:\d|\\u003\d){1,10}"\s*:/.test(text));
}

/** `NaN`, which spreads through the sums, stands for a doubtful number or too many levels. */
function countParsedKeys(container: object, levels: number, large: number): number {
  if (levels < 0) return NaN;
  let count = 0;
  // Scalars are judged in the loops: a call for each costs a quarter more.
  if (Array.isArray(container)) {
    for (let index = 0; index < container.length; index++) {
      const item: unknown = container[index];
      if (typeof item === "object") count += item === null ? 0 : countParsedKeys(item, levels - 1, large);
      else if (typeof item === "number" && Math.abs(item) >= large) return NaN;
    }
    return count;
  }
  for (const key in container) {
    const member = (container as Dict)[key];
    count++;
    if (typeof member === "object") count += member === null ? 0 : countParsedKeys(member, levels - 1, large);
    else if (typeof member === "number" && Math.abs(member) >= large) return NaN;
  }
  return count;
}

/** Counts the colons that follow a quote. A string that starts with a colon counts too, so this never falls short. */
function countWrittenKeys(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(":"); colon >= 0; colon = text.indexOf(":", colon + 1)) {
    let before = colon - 1;
    let code = text.charCodeAt(before);
    while (code <= 0x20) code = text.charCodeAt(--before);
    if (code === 0x22 && (text.charCodeAt(before - 1) !== 0x5c || !isEscaped(text, before))) count++;
  }
  return count;
}
