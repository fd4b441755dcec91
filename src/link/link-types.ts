import { didYouMean, nearest } from "../base/nearest.js";
import { quote } from "../base/text.js";
import { NULL } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { listOf } from "../rules/spec.js";
import { findType, TYPE_NAMES } from "../rules/types/find-type.js";
import { printedType } from "../rules/types/printed.js";
import { registeredType } from "../rules/types/registered.js";
import type { LinkOptions } from "./linker.js";

/** Looks up the types of a rule. Where the options allow it, a name that no plugin gave is one that takes all. */
export function linkTypes(rule: Rule, options: LinkOptions, fault: (message: string, hint: string) => void): void {
  const { types: registered, platform, onUnregistered } = options;
  for (const name of listOf(rule.written.type)) {
    const type = findType(name, registered, platform);
    if (type === undefined && onUnregistered && !looksMisspelt(name)) onUnregistered("type", name);
    else if (type === undefined) {
      const guess = didYouMean(name, [...TYPE_NAMES, ...Object.keys(registered)]);
      fault(`names the unknown type ${quote(name)}`, guess ?? "register it with the option types, or with --plugin");
    } else if (type.onDisk && !platform.checkOnDisk)
      fault(`is ${quote(name)}, and specdir/core cannot look on disk`, 'import "specdir" instead');
    rule.types.push(type ?? registeredType(name, () => true));
  }
  if (rule.types.length > 0) findKinds(rule);
}

/** Lets a rule take what a template prints alike, unless a constraint would then have values that it does not see. */
export function widenToPrinted(rule: Rule): void {
  if (rule.early.length + rule.late.length > 0 || rule.alternatives || rule.types.length === 0) return;
  rule.types = rule.types.map(printedType);
  findKinds(rule);
}

function findKinds(rule: Rule): void {
  let converted = (rule.kinds = rule.sure = 0);
  for (const { takes, takesAll, gives } of rule.types) {
    if (gives !== undefined) converted |= takes;
    if (takesAll) rule.sure |= takes & ~converted;
    rule.kinds |= takes;
  }
  rule.takesNull = (rule.kinds & NULL) !== 0;
}

/** `strng` is a slip; `ObjectId`, `int8`, `ulid` and `uint` are names that a program would register. */
function looksMisspelt(name: string): boolean {
  const guess = /^(?![a-z]{2}id$|u)[a-z]{4,}$/.test(name) ? nearest(name, TYPE_NAMES) : undefined;
  return guess !== undefined && guess[0] === name[0];
}
