import { copyDict, type Dict, getKey, setOwn } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { visible } from "../base/text.js";
import type { Block, Field } from "../rules/block.js";
import { copy } from "../rules/deep-values.js";
import { givenName, namesOf, nullUnsets } from "../rules/reference.js";
import type { Rule } from "../rules/rule.js";
import { Refusal } from "../rules/step.js";
import { unknownKey } from "../rules/unknown-key.js";
import { typeWordsOf } from "../rules/wrong-type.js";
import { givenTwice, renamed } from "./apply-moves.js";
import { probe } from "./probe.js";
import type { Walk } from "./walk.js";

// In the functions below, `result` is `dict`, or its copy once it has been changed; so is what they return.

const MISSING: Finding = { code: "missing", message: "is required but missing" };

/** Checks the keys of a dict: those that the block names, in its order, and then the others. */
export function visitDict(walk: Walk, block: Block, dict: Dict, depth: number): Dict {
  const { scope, scopeDepth } = walk;
  if (block.usesSiblings) [walk.scope, walk.scopeDepth] = [dict, depth];
  checkGiven(walk, block, dict, depth);
  const { members, hasOthers, hasHidden } = membersOf(block, dict);
  let result = dict;
  for (const field of block.fields) {
    const given = members[field.index];
    if (field.earlierNames.length > 0) result = visitRenamed(walk, field, dict, result, depth);
    else if (given !== undefined || mattersIfAbsent(block, field))
      result = visitField(walk, field, dict, result, given, depth);
  }
  for (const key of hasOthers ? Object.keys(dict) : []) {
    if (!block.named.has(key) && dict[key] !== undefined) result = visitOtherKey(walk, block, dict, result, key, depth);
  }
  walk.scope = scope;
  walk.scopeDepth = scopeDepth;
  // A copy has neither the keys that are not enumerable nor the private fields that a getter reads.
  for (const { key, index } of hasHidden && result !== dict ? block.fields : []) {
    const hidden = Object.hasOwn(result, key) ? undefined : members[index];
    if (hidden !== undefined && hidden !== null) setOwn(result, key, hidden);
  }
  return result;
}

/** Tells whether anything follows from a key's being absent: an issue, a default, or the outcome for a sibling. */
export function mattersIfAbsent({ usesSiblings }: Block, { rule }: Field): boolean {
  return rule.required || rule.default !== undefined || usesSiblings || rule.requiredInside.length > 0;
}

/** The values of a block's keys, by their indexes. An object literal's hidden key counts only where its absence would. */
function membersOf(block: Block, dict: Dict): { members: unknown[]; hasOthers: boolean; hasHidden: boolean } {
  const members = new Array<unknown>(block.fields.length);
  let isLiteral = dict.constructor === Object;
  let hasOthers = false;
  let hasHidden = false;
  for (const key in dict) {
    // V8 makes this form of the test free inside `for…in`.
    if (!Object.prototype.hasOwnProperty.call(dict, key)) {
      isLiteral = false;
      continue;
    }
    const field = block.named.get(key);
    if (field === undefined) hasOthers = true;
    else if (field.key === key) members[field.index] = dict[key];
  }
  for (const field of block.fields) {
    if (members[field.index] !== undefined || (isLiteral && !mattersIfAbsent(block, field))) continue;
    members[field.index] = getKey(dict, field.key, field.rule.required);
    hasHidden ||= members[field.index] !== undefined;
  }
  return { members, hasOthers, hasHidden };
}

/** Runs the steps that are about a key's being given, before any default goes in. `dict` is the walk's scope. */
export function checkGiven(walk: Walk, { conditional }: Block, dict: Dict, depth: number): void {
  for (const field of conditional) {
    const name = givenName(field, dict);
    if (name === undefined) continue;
    walk.path[depth] = name;
    if (!walk.isGiven(depth + 1)) continue;
    for (const step of field.rule.given) {
      const outcome = step.run(dict[name], walk);
      if (outcome instanceof Refusal)
        for (const one of outcome.findings) walk.failConstraint(one, depth + 1, field.rule);
    }
  }
}

/** The finding for a key that is absent, if its rule requires it: always, or as the keys around it stand. */
export function whenAbsent(walk: Walk, rule: Rule): Finding | undefined {
  if (rule.required) return MISSING;
  for (const step of rule.absent) {
    const outcome = step.run(undefined, walk);
    if (outcome instanceof Refusal) return outcome.findings[0];
  }
  return undefined;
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
    const missing = whenAbsent(walk, rule);
    if (given === undefined && !missing && rule.requiredInside.length > 0) checkInside(walk, field, depth);
    if (given === undefined && !missing && (rule.default === undefined || !walk.fills)) return result;
    walk.path[depth] = name;
    const isRemoved = given === null && walk.removesNull(rule);
    if (missing && (given === undefined || isRemoved)) {
      reportMissing(walk, rule, missing, depth + 1);
      return result;
    }
    if (given === undefined) return put(walk, dict, result, key, checkedDefault(walk, rule, depth + 1));
    // Specker lets `null` pass for any optional key, and leaves it there.
    const isKept = walk.options.compare && !missing && rule.nullable === undefined;
    if (isKept || isRemoved || (!missing && nullUnsets(field))) {
      if (rule.deprecated) walk.warnDeprecated(rule, depth + 1);
      if (!isKept) checkInside(walk, field, depth);
      return isKept ? result : put(walk, dict, result, key, undefined);
    }
  }
  walk.path[depth] = name;
  const checked = walk.visitRule(rule, given, depth + 1);
  return Object.is(checked, given) ? result : put(walk, dict, result, key, checked);
}

/** A key that another part of the value requires is missing also when its whole block is. */
function checkInside(walk: Walk, { key, rule }: Field, depth: number): void {
  walk.path[depth] = key;
  for (const { path, rule: inner } of rule.requiredInside) {
    const missing = whenAbsent(walk, inner);
    if (missing) reportMissing(walk, inner, { ...missing, path }, depth + 1);
  }
}

function reportMissing(walk: Walk, rule: Rule, { message, redacted, path }: Finding, depth: number): void {
  if (!walk.fills || (walk.options.excuseEnv && rule.env.length > 0)) walk.excused++;
  else walk.fail({ code: "missing", path, message, redacted, hint: typeWordsOf(rule).expected }, depth, rule);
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
    const message = `has a name that does not match /${visible(keysRule.keyFormat.source)}/`;
    if (outcome !== true)
      walk.failConstraint(outcome || { code: "format", message, isAboutKey: true }, depth + 1, keysRule);
  }
  if (isIgnored || rest === undefined) {
    probe(walk, value, depth + 1);
    return result;
  }
  const checked = walk.visitRule(rest, value, depth + 1);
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
  const [name = key, ...surplus] = namesOf(field).filter((one) => getKey(dict, one) !== undefined);
  for (const one of surplus) walk.fail(givenTwice([one], [key], [name]), depth, rule);
  const value = getKey(dict, name);
  if (name === key) return visitField(walk, field, dict, result, value, depth);
  walk.fail(renamed([name], [key], walk.pathTo(depth, [key])), depth, rule, "warning");
  const moved = put(walk, dict, put(walk, dict, result, name, undefined), key, value);
  return visitField(walk, field, dict, moved, value, depth, name);
}

function checkedDefault(walk: Walk, rule: Rule, depth: number): unknown {
  if (walk.defaulting.includes(rule)) {
    const hint = "a key that leads back to its own spec needs no default, or one that gives that key";
    const message = "has a default that fills in itself without end";
    return void walk.fail({ code: "spec", message, hint }, depth, rule);
  }
  const { defaultOf } = walk.options;
  const value = defaultOf ? defaultOf(rule) : rule.default;
  if (value === undefined) return undefined;
  walk.defaulting.push(rule);
  const checked = walk.visitRule(rule, copy(value), depth);
  walk.defaulting.pop();
  return checked;
}
