import { dictOf, getOwn, isDict, orderedEntries } from "../../base/dict.js";
import type { Concealment } from "../../generate/concealment.js";
import { ALL, type Value, valueOf } from "./forms.js";
import { dictForms, keysOf } from "./members.js";

const MAX_FILLED = 16;

/** The default that the rules of a key give it, without its secrets. */
export function writtenDefault({ rules }: Value, concealment: Concealment): unknown {
  return rules.map((rule) => concealment.shown(rule, "default")).find((one) => one !== undefined);
}

/**
 * What a key is if it is left out: its default, with the defaults of the keys inside that. `undefined` if it has none,
 * or if they are so many that their own entries tell it better.
 */
export function filledDefault(value: Value, concealment: Concealment): unknown {
  let room = MAX_FILLED;
  const fill = ({ rules, path }: Value, given: unknown): unknown => {
    if (!isDict(given) || room < 0) return given;
    const whole = valueOf([rules], path, ALL);
    const keys = dictForms(whole).length === 1 ? keysOf(whole) : [];
    const filled = keys.flatMap(({ step, value: inner }) => {
      if (typeof step !== "string") return [];
      const own = getOwn(given, step);
      const member = own === undefined ? writtenDefault(inner, concealment) : own;
      if (own === undefined && member !== undefined) room--;
      return member === undefined ? [] : [[step, fill(inner, member)] as const];
    });
    return dictOf([...orderedEntries(given), ...filled]);
  };
  const written = writtenDefault(value, concealment);
  const filled = fill(value, written);
  return room >= 0 ? filled : Object.keys(written as object).length > 0 ? written : undefined;
}
