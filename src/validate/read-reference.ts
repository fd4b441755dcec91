import { type Dict, getKey, isDict } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { candidatesOf } from "../rules/alternatives.js";
import type { Field } from "../rules/block.js";
import { kindOf } from "../rules/kind.js";
import { givenName, type ReferencedValue, type Reference } from "../rules/reference.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret } from "../rules/secrets.js";
import { Refusal } from "../rules/step.js";
import { WRONG_TYPE } from "../rules/types/value-type.js";
import { parseOnce } from "./run-types.js";
import type { Walk } from "./walk.js";

/** Reads the key that a step refers to as the walk leaves it, whether or not the walk has been there yet. */
export function readReference(walk: Walk, { name, path, field, isSecret }: Reference): ReferencedValue {
  const { scope, anchor } = walk;
  const isFromRoot = path !== undefined && getKey(scope, name) === undefined;
  const value = isFromRoot ? anchor?.value : scope;
  const reading: ReferencedValue = { value, isWellTyped: true, isGiven: true, isSecret, path: [], rule: undefined };
  if (isFromRoot) {
    reading.rule = anchor?.rule;
    for (const key of path) descend(reading, key);
  } else enter(reading, name, field);

  const depth = isFromRoot ? (anchor?.depth ?? 0) : walk.scopeDepth;
  reading.isGiven &&= walk.isGiven(depth, reading.path);
  const { rule } = reading;
  if (rule === undefined || reading.value === undefined || reading.value === null) return reading;
  const loaded = convert(walk, rule, reading.value, () => walk.pathTo(depth, reading.path));
  if (loaded instanceof Refusal) reading.isWellTyped = false;
  else reading.value = loaded;
  reading.isSecret ||= holdsSecret(rule);
  return reading;
}

function descend(reading: ReferencedValue, key: string): void {
  const { value, rule } = reading;
  const rules = rule ? meantRules(rule, value) : [];
  if (Array.isArray(value) && /^\d+$/.test(key)) {
    reading.path.push(Number(key));
    reading.value = value[Number(key)];
    reading.rule = rules.find(({ onList }) => onList?.rest)?.onList?.rest;
    return;
  }
  const blocks = rules.flatMap(({ onDict }) => onDict ?? []);
  const field = blocks.find(({ named }) => named.has(key))?.named.get(key);
  enter(reading, key, field);
  reading.rule ??= blocks.find(({ rest }) => rest)?.rest;
}

/** Goes into one key of a dict, or else into that key's default. */
function enter(reading: ReferencedValue, key: string, field: Field | undefined): void {
  const dict: Dict = isDict(reading.value) ? reading.value : {};
  const name = field ? givenName(field, dict) : key;
  const given = name === undefined ? undefined : getKey(dict, name);
  const isFilled = given === undefined && dict === reading.value && !field?.rule.required;
  reading.path.push(name ?? key);
  reading.value = isFilled ? field?.rule.default : given;
  reading.isGiven &&= given !== undefined;
  reading.rule = field?.rule;
}

/** A rule, with its block's `self` and the alternatives that the value can be. */
function meantRules(start: Rule, value: unknown): Rule[] {
  const rules = new Set([start]);
  for (const rule of rules) {
    for (const next of [rule.onDict?.self, rule.onScalar?.self, ...candidatesOf(rule, value)])
      if (next) rules.add(next);
  }
  return [...rules];
}

/** Gives a value as its types load it. A user's test and the disk are not asked, and are taken to agree. */
function convert(walk: Walk, start: Rule, value: unknown, pathOf: () => Path): unknown {
  const rules = start.types.length > 0 && !start.alternatives && !start.onScalar ? [start] : meantRules(start, value);
  const types = rules.flatMap((rule) => (rule.alternatives ? [] : rule.types));
  const kind = kindOf(value);
  for (const type of types) {
    if ((type.takes & kind) === 0) continue;
    if (type.isExternal && type.gives === undefined) return value;
    const loaded = type.isExternal ? parseOnce(walk, type, value, pathOf()) : type.run(value, walk);
    if (!(loaded instanceof Refusal)) return loaded;
  }
  return types.length === 0 && start.kinds & kind ? value : WRONG_TYPE;
}
