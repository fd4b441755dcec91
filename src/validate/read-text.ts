import type { Finding } from "../base/finding.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { isRounded, MAX_EXACT } from "../base/precision.js";
import { memberRules, rulesBelow } from "../rules/graph.js";
import { LIST } from "../rules/kind.js";
import { isSelfContained, type Rule } from "../rules/rule.js";
import { readJson } from "../rules/types/basic.js";
import type { ValueType } from "../rules/types/value-type.js";
import { Validator } from "./validator.js";

const validator = new Validator();
const QUIETLY = { limits: DEFAULT_LIMITS, onFinding() {} };

/**
 * Reads the text of a variable or a cell by the rules that can judge it: the first type wins that reads it as a value
 * which its rule allows. A text that none reads stays as it is, for the walk to report. `undefined` means "absent".
 */
export function readText(rules: readonly Rule[], text: string): unknown {
  return textReader(rules)(text);
}

/** `readText` for many texts. `adapt` may change how a type reads. */
export function textReader(rules: readonly Rule[], adapt = (type: ValueType) => type): (text: string) => unknown {
  // `any` beside a block or alternatives leaves the matter to those.
  const readers = rules.flatMap((rule) =>
    rule.types
      .filter(({ name }) => name !== "any" || !(rule.alternatives ?? rule.block))
      .map((type) => ({ rule, type: adapt(type) })),
  );
  const takesText = readers.some(({ type }) => type.name === "str");
  if (rules.length === 0 || (takesText && readers.length === 1)) return (text) => text;
  return (text) => {
    if (text === "") return takesText ? text : undefined;
    let refused: unknown;
    for (const { rule, type } of readers) {
      let value = type.fromText(text);
      if (value === undefined && type.takes === LIST && !isMeantAsJson(text) && !readsAsNull(rules, text))
        value = readItems(memberRules(rules, 0), text);
      if (value === undefined) continue;
      const isOnlyReading = refused === undefined && (readers.length === 1 || typeof value === "object");
      if (isOnlyReading || allows(rule, value)) return value;
      // `0` for "auto or a number from 1" is better reported as a number.
      if (refused === undefined || (refused === text && typeof value !== "object")) refused = value;
    }
    if (refused !== undefined) return refused;
    if (readsAsNull(rules, text)) return null;
    return readers.length === 0 && isMeantAsJson(text) && rules.some((rule) => rule.onDict)
      ? (readJson(text, () => true) ?? text)
      : text;
  };
}

/** What needs more than the value is left to the walk. */
function allows(rule: Rule, value: unknown): boolean {
  if (rule.steps.length === 0 && !rule.items) return true;
  return ![...rulesBelow([rule])].every(isSelfContained) || validator.validate(rule, value, QUIETLY).ok;
}

/** Tells whether reading a text gave an integer that JavaScript cannot hold exactly. */
export function losesDigits(text: string, value: unknown): boolean {
  if (typeof value === "number") return isRounded(text, value);
  if (typeof value !== "object" || !hasLargeNumber(value)) return false;
  return (text.match(/\d[\d.]{15,}(?:e[-+]?\d+)?/gi) ?? []).some((number) => isRounded(number, Number(number)));
}

/** The warning for a text that loses digits. */
export const ROUNDED: Finding = {
  code: "precision",
  severity: "warning",
  message: "has an integer beyond 2^53, which JavaScript rounds",
  hint: 'to keep every digit, give it the type "str"',
};

function hasLargeNumber(part: unknown): boolean {
  if (typeof part === "number") return Math.abs(part) >= MAX_EXACT;
  return typeof part === "object" && part !== null && Object.values(part).some(hasLargeNumber);
}

function readItems(rules: readonly Rule[], text: string): unknown[] {
  // Commas cannot say a list of lists.
  const isFlat = !rules.some(({ types }) => types.some(({ takes }) => takes === LIST));
  // An INI value may have one item a line.
  return (text.includes("\n") ? text.trim().split(/,?[ \t]*\n|,/) : text.split(",")).map((item) => {
    const read = isFlat ? readText(rules, item.trim()) : undefined;
    return read === undefined ? item.trim() : read;
  });
}

/** Broken JSON must not pass as a list of odd texts. `[::1]:80` is no JSON. */
function isMeantAsJson(text: string): boolean {
  return /^\s*(?:\{|\[\s*["'{[\]]|\[[^\]]*(?:\]\s*)?$)/.test(text);
}

function readsAsNull(rules: readonly Rule[], text: string): boolean {
  return /^null$/i.test(text) && rules.some((rule) => rule.nullable ?? rule.types.some(({ name }) => name === "null"));
}
