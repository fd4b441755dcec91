import { copyDict, type Dict, getOwn, setOwn } from "../base/dict.js";
import { formatPath } from "../base/path.js";
import { visible } from "../base/text.js";
import type { Block, Field } from "../rules/block.js";
import { copy } from "../rules/copy.js";
import { checkConflict } from "../rules/keys/conflicts.js";
import type { Rule } from "../rules/rule.js";
import { unknownKey } from "../rules/unknown-key.js";
import { nounOf } from "../rules/wrong-type.js";
import { isPlainlyFine } from "./plain-scalar.js";
import { probe } from "./probe.js";
import { visitRule, warnDeprecated } from "./visit-rule.js";
import type { Walk } from "./walk.js";

// In the functions below, `result` is `dict`, or its copy once it has been changed; so is what they return.

const BITS = 30;

/** Checks the keys of a dict: those that the block names, in its order, and then the others. */
export function visitDict(walk: Walk, block: Block, dict: Dict, depth: number): Dict {
  const { fields, named } = block;
  // Most values are scalars that pass at a glance, which a bit says. The others wait their turn in `given`.
  let fine = 0;
  let given: unknown[] | undefined;
  let others: string[] | undefined;
  let hasEarlierName = false;
  let next = 0;
  for (const key in dict) {
    // V8 makes this form of the test free inside `for…in`.
    if (!Object.prototype.hasOwnProperty.call(dict, key)) continue;
    const value = dict[key];
    if (value === undefined) continue;
    // Keys tend to come in the order of the spec, which saves looking them up.
    const field = next < fields.length && (fields[next] as Field).key === key ? fields[next] : named.get(key);
    if (field === undefined) (others ??= []).push(key);
    else if (field.key !== key) hasEarlierName = true;
    else {
      if (field.index < BITS && isPlainlyFine(walk, field.rule, value)) fine |= 1 << field.index;
      else (given ??= new Array(fields.length))[field.index] = value;
      next = field.index + 1;
    }
  }

  // Before any default goes in, since defaults do not count.
  for (let index = 0; index < block.conflicts.length; index++) {
    const pair = block.conflicts[index] as [Field, Field];
    const finding = checkConflict(pair, dict);
    if (finding) walk.failConstraint(finding, depth, pair[0].rule);
  }

  const { scope } = walk;
  if (block.usesSiblings) walk.scope = dict;
  let result = dict;
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] as Field;
    if (hasEarlierName && field.earlierNames.length > 0) result = visitRenamed(walk, field, dict, result, depth);
    else if (index < BITS ? (fine & (1 << index)) === 0 : !isPlainlyFine(walk, field.rule, given?.[index]))
      result = visitField(walk, field, dict, result, given?.[index], depth);
  }
  if (others) for (const key of others) result = visitOtherKey(walk, block, dict, result, key, depth);
  if (block.usesSiblings) walk.scope = scope;
  return result;
}

/** Checks one key that the block names, given or not. `name` is the name under which it is given. */
export function visitField(
  walk: Walk,
  field: Field,
  dict: Dict,
  result: Dict,
  given: unknown,
  depth: number,
  name = field.key,
): Dict {
  const { rule, key } = field;
  if (given === undefined || given === null) {
    const isRequired = rule.required || (rule.requiredIf !== undefined && rule.requiredIf.holds(dict));
    if (given === undefined && !isRequired && (rule.default === undefined || !walk.fills)) return result;
    walk.path[depth] = name;
    if (given === undefined && isRequired) {
      reportMissing(walk, rule, depth + 1);
      return result;
    }
    const mayBeUnset = !isRequired && rule.nullable === undefined;
    if (given === undefined || (mayBeUnset && (walk.options.compare || !rule.takesNull))) {
      if (given === null && rule.deprecated) warnDeprecated(walk, rule, depth + 1);
      if (given === null && walk.options.compare) return result;
      return put(walk, dict, result, key, walk.fills ? checkedDefault(walk, rule, depth + 1) : undefined);
    }
  }
  walk.path[depth] = name;
  const checked = visitRule(walk, rule, given, depth + 1);
  return checked === given || checked !== checked ? result : put(walk, dict, result, key, checked);
}

/** Checks one key that the block does not name. */
export function visitOtherKey(walk: Walk, block: Block, dict: Dict, result: Dict, key: string, depth: number): Dict {
  const { rest, keysRule, ignore, unknown } = block;
  const value = dict[key];
  if (key === "$schema" && depth === walk.options.schemaKeyDepth && typeof value === "string") return result;
  walk.path[depth] = key;
  const isIgnored = ignore !== undefined && walk.search(ignore, key);
  if (typeof isIgnored === "object") walk.fail(isIgnored, depth + 1);
  else if (!isIgnored && rest === undefined && unknown !== "allow") {
    walk.fail(unknownKey(block, key), depth, undefined, unknown);
  }
  if (!isIgnored && keysRule?.keyFormat && (rest !== undefined || unknown !== "error")) {
    const outcome = walk.search(keysRule.keyFormat, key);
    const says = `has a name that does not match /${visible(keysRule.keyFormat.source)}/`;
    if (outcome !== true)
      walk.failConstraint(outcome || { code: "format", says, isAboutKey: true }, depth + 1, keysRule);
  }
  if (isIgnored || rest === undefined) {
    probe(walk, value, depth + 1);
    return result;
  }
  const checked = visitRule(walk, rest, value, depth + 1);
  return Object.is(checked, value) ? result : put(walk, dict, result, key, checked);
}

/** Sets a key, or with `undefined` removes it, copying the dict first if the walk must not change it. */
export function put(walk: Walk, dict: Dict, result: Dict, key: string, value: unknown): Dict {
  const target = result === dict && walk.copies ? copyDict(dict) : result;
  if (value === undefined) delete target[key];
  else setOwn(target, key, value);
  return target;
}

function visitRenamed(walk: Walk, field: Field, dict: Dict, result: Dict, depth: number): Dict {
  const { key, rule } = field;
  const [name = key, ...surplus] = [key, ...field.earlierNames].filter((one) => getOwn(dict, one) !== undefined);
  for (const one of surplus) {
    const says = `is an earlier name of ${formatPath([key])}, and ${formatPath([name])} is given too`;
    walk.fail({ code: "conflict", says, hint: `keep only ${formatPath([key])}`, at: [one] }, depth, rule);
  }
  const value = getOwn(dict, name);
  if (name === key) return visitField(walk, field, dict, result, value, depth);
  walk.fail(
    { code: "deprecated", says: `has been renamed to ${formatPath([key])}`, at: [name] },
    depth,
    rule,
    "warning",
  );
  const moved = put(walk, dict, put(walk, dict, result, name, undefined), key, value);
  return visitField(walk, field, dict, moved, value, depth, name);
}

function reportMissing(walk: Walk, rule: Rule, depth: number): void {
  if (!walk.fills || (walk.options.excuseEnv && rule.written.env !== undefined)) return void walk.excused++;
  const discreet = "is required but missing";
  const says = rule.required ? discreet : `is missing, but is required ${rule.requiredIf?.says()}`;
  walk.fail({ code: "missing", says, discreet, hint: `expected ${nounOf(rule)}` }, depth, rule);
}

function checkedDefault(walk: Walk, rule: Rule, depth: number): unknown {
  if (rule.default === undefined) return undefined;
  if (walk.defaulting.includes(rule)) {
    const hint = "a key that leads back to its own spec needs no default, or one that gives that key";
    return void walk.fail({ code: "spec", says: "has a default that fills in itself without end", hint }, depth);
  }
  walk.defaulting.push(rule);
  const checked = visitRule(walk, rule, copy(rule.default), depth);
  walk.defaulting.pop();
  return checked;
}
