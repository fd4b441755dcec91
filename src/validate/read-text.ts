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
/** A word or a host, a mail address, and a URL. The parts of `a>=2,<3` and of `CN=a,DC=b` are none of them. */
const ITEM_SHAPES = [/^[\p{L}\p{N}_ .*/-]+(?::\d+)?$/u, /^[^\s@]+@[^\s@]+$/, /^\w+:\/\//];

/**
 * Reads the text of a variable or a cell by the rules that can check it: the first type wins that reads it as a value
 * which its rule allows. A text that none reads stays as it is, for the walk to report. `undefined` means "absent".
 */
export function readText(rules: readonly Rule[], text: string): unknown {
  return textReader(rules)(text);
}

/**
 * `readText` for many texts. `forCells` changes how a type reads the cells of a table, whose numbers no program is
 * handed, so that a duration there needs no unit.
 */
export function textReader(
  rules: readonly Rule[],
  forCells?: (type: ValueType) => ValueType,
): (text: string) => unknown {
  const readers = rules.flatMap((rule) => readingTypes(rule).map((type) => ({ rule, type: forCells?.(type) ?? type })));
  const takesText = readers.some(({ type }) => type.name === "str");
  const takesNull = rules.some((rule) => rule.nullable ?? rule.types.some(({ name }) => name === "null"));
  if (rules.length === 0 || (takesText && readers.length === 1 && !takesNull)) return (text) => text;

  return (text) => {
    if (text === "") return takesText ? text : undefined;
    const mayBeNull = takesNull && /^null$/i.test(text);
    let refused: unknown;
    for (const { rule, type } of readers) {
      let value = type.fromText(text);
      if (type.name === "duration" && typeof value === "number" && value > 0) {
        if (rule.unit !== undefined) value = `${value}${rule.unit}`;
        else if (!forCells) continue;
      }
      if (value === undefined && type.takes === LIST && !isMeantAsJson(text) && !mayBeNull)
        value = readItems(memberRules(rules, 0), text, forCells);
      if (value === undefined || (takesText && losesDigits(text, value))) continue;
      const isOnlyReading = !mayBeNull && refused === undefined && (readers.length === 1 || typeof value === "object");
      if (isOnlyReading || allows(rule, value)) return value;
      // `0` for "auto or a number from 1" is better reported as a number.
      if (refused === undefined || (refused === text && typeof value !== "object")) refused = value;
    }
    if (mayBeNull) return null;
    if (refused !== undefined) return refused;
    const isDictText = readers.length === 0 && isMeantAsJson(text) && rules.some((rule) => rule.onDict);
    return isDictText ? (readJson(text, () => true) ?? text) : text;
  };
}

/** The types of a rule that read a text. `any` beside a block or alternatives leaves the matter to those. */
export function readingTypes({ types, alternatives, block }: Rule): ValueType[] {
  return types.filter(({ name }) => name !== "any" || !(alternatives ?? block));
}

/** Tells whether a value that a type of the rule takes passes the rest. What needs more than the value is left to the walk. */
export function allows(rule: Rule, value: unknown): boolean {
  if (rule.steps.length === 0 && !rule.items) return true;
  return ![...rulesBelow([rule])].every(isSelfContained) || validator.validate(rule, value, QUIETLY).ok;
}

/** Tells whether reading a text gave an integer that JavaScript cannot hold exactly. */
export function losesDigits(text: string, value: unknown): boolean {
  if (typeof value === "number") return isRounded(text, value);
  if (typeof value !== "object" || !hasLargeNumber(value)) return false;
  return (text.match(/\d[\d.]{15,}(?:e[-+]?\d+)?/gi) ?? []).some((number) => isRounded(number, Number(number)));
}

/** The finding for a text that loses digits. */
export const ROUNDED: Finding = {
  code: "precision",
  message: "has an integer beyond 2^53, which would be rounded",
  hint: 'to keep every digit, give its rule the type "str"; to load it rounded, write it with an exponent, as in 9.007e15',
};

function hasLargeNumber(part: unknown): boolean {
  if (typeof part === "number") return Math.abs(part) >= MAX_EXACT;
  return typeof part === "object" && part !== null && Object.values(part).some(hasLargeNumber);
}

function readItems(rules: readonly Rule[], text: string, forCells?: (type: ValueType) => ValueType): unknown[] {
  // Commas cannot say a list of lists.
  const isFlat = !rules.some(({ types }) => types.some(({ takes }) => takes === LIST));
  const read = textReader(isFlat ? rules : [], forCells);
  return splitItems(text.trim()).map((item) => {
    const value = read(item.trim());
    return value === undefined ? item.trim() : value;
  });
}

/** An INI value may have one item a line. Unless a line ends in a comma, one then only parts items that are alike. */
function splitItems(text: string): string[] {
  // A final comma adds no item.
  const lines = text.replace(/,$/, "").split(/,?[ \t]*\n/);
  const hasOnePerLine = lines.length > 1 && !/,[ \t]*$/m.test(text);
  return lines.flatMap((line) => {
    const parts = line.split(",");
    const areAlike = ITEM_SHAPES.some((shape) => parts.every((part) => shape.test(part.trim())));
    return hasOnePerLine && !areAlike ? line : parts;
  });
}

/** Broken JSON must not pass as a list of odd texts. `[::1]:80` is no JSON. */
function isMeantAsJson(text: string): boolean {
  return /^\s*(?:\{|\[\s*["'{[\]]|\[[^\]]*(?:\]\s*)?$)/.test(text);
}
