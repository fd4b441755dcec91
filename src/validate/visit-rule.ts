import type { Block } from "../rules/block.js";
import type { Constraint } from "../rules/constraint.js";
import { DICT, kindOf, LIST, NULL } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { checkOnDisk } from "../rules/types/paths.js";
import { accepts } from "../rules/types/value-type.js";
import { wrongType } from "../rules/wrong-type.js";
import { probe } from "./probe.js";
import { visitAlternatives } from "./visit-alternatives.js";
import { visitBlock, visitMembers } from "./visit-block.js";
import type { Walk } from "./walk.js";

/**
 * Checks a value against a rule, and gives it back with its defaults. For the `self` of a block, `own` is that block,
 * whose keys are checked in the middle.
 */
export function visitRule(walk: Walk, rule: Rule, value: unknown, depth: number, own?: Block): unknown {
  const kind = kindOf(value);
  if (rule.deprecated) warnDeprecated(walk, rule, depth);
  if (kind === NULL && rule.nullable) return value;
  if (kind === NULL && !(rule.nullable ?? rule.takesNull)) {
    walk.fail(wrongType(rule, value), depth, rule);
    return value;
  }
  if ((rule.sure & kind) === 0 && !checkType(walk, rule, value, kind, depth)) return value;

  const { errors, excused } = walk;
  const { early } = rule;
  for (let index = 0; index < early.length; index++) {
    const constraint = early[index] as Constraint;
    if (holds(walk, rule, constraint, value, depth)) continue;
    // A value that is not allowed is one mistake, whatever else is wrong with it.
    if (constraint.key === "values" && walk.errors > errors) return value;
  }

  let result = value;
  const isOwn = own !== undefined && (kind === DICT || (kind === LIST && own.describesList));
  if (isOwn) result = visitMembers(walk, own, value as object, depth);
  const block = kind === DICT ? rule.onDict : kind === LIST ? rule.onList : rule.onScalar;
  // A block of keys that is written in place needs none of the questions of `visitBlock`.
  const isInPlace =
    kind === DICT && block !== undefined && block.name === undefined && block.self === undefined && !block.open;
  if (isInPlace) result = visitMembers(walk, block, result as object, depth);
  else if (block !== undefined) result = visitBlock(walk, block, result, depth);
  if (rule.alternatives !== undefined) result = visitAlternatives(walk, rule, result, depth);
  else if (block === undefined && !isOwn && kind & (LIST | DICT)) probe(walk, value, depth);
  if (rule.late.length > 0) checkLate(walk, rule, result, depth, walk.errors === errors && walk.excused === excused);
  return result;
}

/** Checks the constraints that see a value with its defaults. A user's check runs only on a value that is whole. */
export function checkLate(walk: Walk, rule: Rule, value: unknown, depth: number, isWhole: boolean): void {
  const { errors } = walk;
  for (const constraint of rule.late) {
    if (!constraint.runsUserCode || (isWhole && walk.errors === errors)) holds(walk, rule, constraint, value, depth);
  }
}

/** Warns that a deprecated key is given. */
export function warnDeprecated(walk: Walk, rule: Rule, depth: number): void {
  if (walk.defaulting.length > 0) return;
  const { deprecated } = rule.written;
  const says = typeof deprecated === "string" ? `is deprecated: ${deprecated}` : "is deprecated";
  walk.fail({ code: "deprecated", says, isAboutKey: true }, depth, rule, "warning");
}

function holds(walk: Walk, rule: Rule, constraint: Constraint, value: unknown, depth: number): boolean {
  const findings = constraint.check(value, walk);
  if (findings === undefined) return true;
  if (!Array.isArray(findings)) walk.failConstraint(findings, depth, rule);
  else for (const finding of findings) walk.failConstraint(finding, depth, rule);
  return false;
}

function checkType(walk: Walk, rule: Rule, value: unknown, kind: number, depth: number): boolean {
  let notOnDisk;
  for (const type of rule.types) {
    if (!accepts(type, value, kind)) continue;
    if (type.onDisk === undefined || walk.options.noExist) return true;
    const folder = walk.options.folderOf?.(walk.path.slice(0, depth)) ?? "";
    const finding = checkOnDisk(type.onDisk, value as string, folder);
    if (finding === undefined) return true;
    notOnDisk ??= finding;
  }
  walk.fail(notOnDisk ?? wrongType(rule, value), depth, rule);
  return false;
}
