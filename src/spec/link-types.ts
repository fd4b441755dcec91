import { didYouMean, nearest } from "../base/nearest.js";
import { quote } from "../base/text.js";
import { NULL } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { listOf } from "../rules/spec.js";
import { findType, registeredType, TYPE_NAMES } from "../rules/types/find-type.js";
import type { TypeTest } from "../rules/types/value-type.js";

/** Looks up the types of a rule. With `describeOnly`, a name that no plugin gave is taken to be a registered one. */
export function linkTypes(
  rule: Rule,
  registered: Readonly<Record<string, TypeTest>>,
  describeOnly: boolean,
  fault: (says: string, hint: string) => void,
): void {
  for (const name of listOf(rule.written.type)) {
    const type = findType(name, registered);
    if (type === undefined && (!describeOnly || looksMisspelt(name))) {
      const guess = didYouMean(name, [...TYPE_NAMES, ...Object.keys(registered)]);
      fault(`names the unknown type ${quote(name)}`, guess ?? "register it with the option types, or with --plugin");
    }
    rule.types.push(type ?? registeredType(name, () => true));
  }
  if (rule.types.length === 0) return;
  rule.kinds = rule.types.reduce((kinds, type) => kinds | type.kinds, 0);
  rule.sure = rule.types.reduce((kinds, type) => (type.test || type.onDisk ? kinds : kinds | type.kinds), 0);
  rule.takesNull = (rule.kinds & NULL) !== 0;
}

/** `strng` is a slip; `ObjectId`, `int8`, `ulid` and `uint` are names that a program would register. */
function looksMisspelt(name: string): boolean {
  const guess = /^(?![a-z]{2}id$|u)[a-z]{4,}$/.test(name) ? nearest(name, TYPE_NAMES) : undefined;
  return guess !== undefined && guess[0] === name[0];
}
