import type { Dict } from "../../base/dict.js";
import { MAX_EXACT } from "../../base/precision.js";
import type { ReadOptions } from "../document.js";
import { type Fault, ParseError, syntaxFault } from "../fault.js";
import type { Reading } from "../reading.js";
import { endOfString, isEscaped } from "../text/scan.js";
import { dictNode } from "../tree/node.js";
import { blankExtras, jsonComments } from "./blank-extras.js";
import { jsonFault } from "./json-fault.js";
import { jsonTree } from "./json-tree.js";

/** From this length, a text of nothing but brackets could fill the memory before its depth is known. */
export const LARGE = 2_000_000;

/** The reader of JSON. Unless it `allowsComments`, comments and trailing commas are read with one warning. */
export function jsonReader(reading: Reading, allowsComments: boolean): void {
  const { text, options } = reading;
  if (text.length > LARGE && seemsTooDeep(text, options.limits.depth)) {
    const fault = jsonFault(text, options.limits);
    if (fault.code === "limit") throw new ParseError(fault);
  }
  let json = text;
  let value = tryParse(json);
  if (value === undefined) {
    const blanked = blankExtras(text);
    json = blanked.json;
    reading.findComments = () => jsonComments(text);
    const isEmpty = json.trim() === "";
    if (blanked.extras.length > 0) value = tryParse(json);
    if (value === undefined && !isEmpty) throw new ParseError(jsonFault(text, options.limits));
    const refused = allowsComments ? undefined : blanked.extras.find(({ start }) => !allowsExtra(options, text[start]));
    if (refused) reading.report(extraFault(text, refused.start));
    if (isEmpty) return reading.setTree(dictNode(0, 0));
  }
  if (isFaithful(json, value, options)) reading.setValue(value, () => jsonTree(json));
  else reading.setTree(jsonTree(json));
}

/** Tells whether brackets nest deeper than a limit. Those in comments count too, so it can be wrong. */
export function seemsTooDeep(text: string, limit: number): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= limit; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) at = (endOfString(text, at) || text.length) - 1;
    else if (code === 0x5b || code === 0x7b) depth++;
    else if (code === 0x5d || code === 0x7d) depth--;
  }
  return depth > limit;
}

/** The value of a JSON text, or `undefined`. */
export function tryParse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Tells whether the program that owns a file is known to take the comment or trailing comma that starts so. */
export function allowsExtra({ foreign }: ReadOptions, first: string | undefined): boolean {
  return (first === "," ? foreign?.trailingCommas : foreign?.comments) === true;
}

/** The warning about a comment or trailing comma. */
export function extraFault(text: string, at: number): Fault {
  const extra = text[at] === "," ? "a trailing comma" : "a comment";
  const fault = syntaxFault(at, [
    `${extra} is not standard JSON, and the program that owns this file may refuse it`,
    "remove comments and trailing commas, or name the file .jsonc",
  ]);
  return { ...fault, severity: "warning" };
}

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
  // Scalars are checked in the loops: a call for each costs a quarter more.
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
