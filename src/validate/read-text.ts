import { memberRules } from "../rules/graph.js";
import { LIST } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { readJson } from "../rules/types/basic.js";
import type { ValueType } from "../rules/types/value-type.js";

/**
 * Reads the text of a variable or a cell by the rules that can judge it: the first type that reads it wins. A text that
 * none reads stays as it is, for the walk to report. `undefined` means that the value is absent.
 */
export function readText(rules: readonly Rule[], text: string): unknown {
  return textReader(rules)(text);
}

/** `readText` for many texts. `adapt` may change how a type reads. */
export function textReader(rules: readonly Rule[], adapt = (type: ValueType) => type): (text: string) => unknown {
  // `any` beside a block or alternatives leaves the matter to those.
  const types = rules.flatMap((rule) =>
    rule.types.filter(({ name }) => name !== "any" || !(rule.alternatives ?? rule.block)).map(adapt),
  );
  if (rules.length === 0 || types[0]?.name === "str") return (text) => text;
  return (text) => {
    if (text === "") return types.some(({ name }) => name === "str") ? text : undefined;
    for (const type of types) {
      const value = type.fromText(text);
      if (value !== undefined) return value;
      if (type.kinds === LIST && !isMeantAsJson(text) && !readsAsNull(rules, text))
        return readItems(memberRules(rules, 0), text);
    }
    if (readsAsNull(rules, text)) return null;
    return types.length === 0 && isMeantAsJson(text) && rules.some((rule) => rule.onDict)
      ? (readJson(text, () => true) ?? text)
      : text;
  };
}

/** Tells whether reading a text gave an integer that JavaScript cannot hold exactly. */
export function losesDigits(text: string, value: unknown): boolean {
  const isRounded = (part: unknown): boolean =>
    typeof part === "object" && part !== null
      ? Object.values(part).some(isRounded)
      : Number.isInteger(part) && !Number.isSafeInteger(part);
  return typeof value !== "string" && /(?<![\d.])\d{16}/.test(text) && isRounded(value);
}

function readItems(rules: readonly Rule[], text: string): unknown[] {
  // Commas cannot say a list of lists.
  const isFlat = !rules.some(({ types }) => types.some(({ kinds }) => kinds === LIST));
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
