import { nearest } from "../../base/nearest.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { memberOf, topOf } from "./find-key.js";
import type { Value } from "./forms.js";
import { formatKeyPath, isItem, ITEM, type KeyPath, type KeyStep, NAME, parseKeyPath } from "./key-path.js";
import { namesOf } from "./members.js";
import { variablesAt } from "./variables.js";

const MAX_VISITS = 5000;

/** What a typed path leads to in one spec. */
export interface Found {
  /** The deepest value on the way that a rule describes. */
  value: Value;
  /** The steps beyond it. */
  rest: KeyPath;
}

/** Follows a path as a person types it: a key may have dots in it, and an index may stand after a dot. */
export function followPath(root: Rule, text: string): Found {
  let value = topOf(root);
  const move = root.top?.moves.find(({ from }) => from.join(".") === text);
  const named = namesOf(value).includes(text) ? [text] : undefined;
  let rest = move?.to ?? named ?? parseKeyPath(text) ?? [text];
  while (rest.length > 0) {
    const [step, length] = nextStep(value, rest);
    const member = memberOf(value, step);
    if (member === undefined) break;
    [value, rest] = [member.value, rest.slice(length)];
  }
  return { value, rest };
}

/** Tells whether the steps beyond a value lead into a part of it that no rule speaks of, so that they may be right. */
export function isLeftOpen({ value, rest }: Found): boolean {
  const kind = isItem(rest[0]) ? LIST : DICT;
  return value.path.length > 0 && namesOf(value).length === 0 && value.forms.some(({ kinds }) => kinds & kind);
}

/** The path of the key that an environment variable sets. */
export function pathOfVariable(root: Rule, name: string): KeyPath | undefined {
  return allValues(root).find((value) => variablesAt(root, value.path, value).includes(name))?.path;
}

/** The paths that a wrong one may have been meant as: with its slips mended, or else those that end as it does. */
export function nearestPaths(root: Rule, { value, rest }: Found): string[] {
  if (rest.length === 0) return [];
  const mended = mend(value, rest);
  if (mended) return [formatKeyPath(mended.path)];
  const typed = [...value.path, ...rest];
  const values = allValues(root).filter(({ path }) => typeof path.at(-1) === "string");
  const names = new Set(values.map(({ path }) => path.at(-1) as string));
  const last = typed.findLast((step) => typeof step === "string") ?? "";
  const name = names.has(last) ? last : nearest(last, names);
  const shared = ({ path }: Value) => path.filter((step) => typed.includes(step)).length;
  const namesakes = values.filter(({ path }) => path.at(-1) === name).sort((a, b) => shared(b) - shared(a));
  return namesakes.map(({ path }) => formatKeyPath(path));
}

function nextStep(value: Value, rest: KeyPath): [step: KeyStep, length: number] {
  const [first] = rest as [KeyStep];
  const names = namesOf(value);
  const length = rest.findIndex((_, at) => names.includes(rest.slice(0, at + 1).join("."))) + 1;
  if (length > 0 && rest.slice(0, length).every((step) => typeof step === "string"))
    return [rest.slice(0, length).join("."), length];
  const isIndex = typeof first === "string" && /^\d+$/.test(first) && memberOf(value, ITEM) !== undefined;
  return [isIndex ? Number(first) : first, 1];
}

/** Follows steps that may be misspelt, and that may pass over the index of a list. */
function mend(value: Value, [step, ...rest]: KeyPath): Value | undefined {
  if (step === undefined) return value;
  const guess = typeof step === "string" ? nearest(step, namesOf(value)) : undefined;
  const next = memberOf(value, step) ?? (guess === undefined ? undefined : memberOf(value, guess));
  if (next) return mend(next.value, rest);
  const items = isItem(value.path.at(-1)) ? undefined : memberOf(value, ITEM);
  return items && mend(items.value, [step, ...rest]);
}

/** The values of a file, the shallow ones first, and those of a recursive spec once. */
function allValues(root: Rule): Value[] {
  const queue = [{ value: topOf(root), above: [] as Rule[] }];
  for (const { value, above } of queue) {
    if (queue.length > MAX_VISITS || value.rules.some((rule) => above.includes(rule))) continue;
    for (const step of [...namesOf(value), NAME, ITEM]) {
      const member = memberOf(value, step);
      if (member) queue.push({ value: member.value, above: [...above, ...value.rules] });
    }
  }
  return queue.slice(1).map(({ value }) => value);
}
