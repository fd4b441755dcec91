import type { Path } from "../base/path.js";
import { equal } from "../rules/deep-values.js";
import { NULL } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { Refusal } from "../rules/step.js";
import { type ValueType, WRONG_TYPE } from "../rules/types/value-type.js";
import type { Walk } from "./walk.js";

/** What the first of a rule's types that takes a value makes of it, or the refusal that says most. */
export function runTypes(walk: Walk, rule: Rule, value: unknown, kind: number, depth: number): unknown {
  let refusal = WRONG_TYPE;
  if (kind === NULL && !rule.allowsNull) return refusal;
  walk.depth = depth;
  for (const type of rule.types) {
    if ((type.takes & kind) === 0) continue;
    const isParsed = type.isExternal && type.gives !== undefined;
    const outcome = isParsed ? parseOnce(walk, type, value, walk.pathTo(depth)) : type.run(value, walk);
    if (!(outcome instanceof Refusal)) return outcome;
    if (refusal === WRONG_TYPE) refusal = outcome;
  }
  return refusal;
}

/** Runs a user's `parse` once for each value, although alternatives and other keys' rules may all ask about it. */
export function parseOnce(walk: Walk, type: ValueType, written: unknown, path: Path): unknown {
  const place = JSON.stringify([type.name, path]);
  const known = walk.parsed?.get(place);
  if (known && (known.loaded === written || equal(known.written, written))) return known.loaded;
  const loaded = type.run(written, walk);
  (walk.parsed ??= new Map()).set(place, { written, loaded });
  return loaded;
}
