import type { Dict } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import type { Block, Field } from "../block.js";
import type { Finding } from "../constraint.js";
import { Rule } from "../rule.js";
import { givenName } from "../sibling.js";
import { listOf } from "../spec.js";

/** `conflicts`: the pairs of a block's keys that may not both be given. Two keys that name each other are one pair. */
export function conflictingPairs(block: Block): [Field, Field][] {
  const pairs: [Field, Field][] = [];
  for (const field of block.fields) {
    for (const key of listOf(field.rule.written.conflicts)) {
      const other = block.named.get(key) ?? { key, rule: new Rule({}, block.at), earlierNames: [], index: -1 };
      const isKnown = pairs.some(([first, second]) => first === other && second === field);
      if (other !== field && !isKnown) pairs.push([field, other]);
    }
  }
  return pairs;
}

/** The finding for a dict that gives both keys of a pair. */
export function checkConflict([field, other]: [Field, Field], dict: Dict): Finding | undefined {
  const name = givenName(field, dict);
  const otherName = name === undefined ? undefined : givenName(other, dict);
  if (name === undefined || otherName === undefined) return undefined;
  const says = `cannot be given together with ${formatPath([otherName])}`;
  return { code: "conflict", says, hint: "remove one of them", at: [name] };
}
