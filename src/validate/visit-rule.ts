import type { Finding } from "../base/finding.js";
import { pathKey, startsWith } from "../base/path.js";
import type { Block } from "../rules/block.js";
import { DICT, kindOf, LIST, NULL, OTHER } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { Unchecked } from "../rules/stand-ins.js";
import { Refusal, type Step } from "../rules/step.js";
import { wrongType } from "../rules/wrong-type.js";
import { visitTop } from "./apply-moves.js";
import { probe } from "./probe.js";
import { runTypes } from "./run-types.js";
import { visitAlternatives } from "./visit-alternatives.js";
import { visitBlock, visitMembers } from "./visit-block.js";
import type { Walk, WalkFinding } from "./walk.js";

/**
 * Checks a value against a rule, and gives it back converted and with its defaults. For the `self` of a block, `own` is
 * that block, whose keys are checked in the middle.
 */
export function visitRule(walk: Walk, rule: Rule, written: unknown, depth: number, own?: Block): unknown {
  if (rule.top !== undefined && walk.anchor?.rule !== rule) return visitTop(walk, rule, written, depth);
  let kind = kindOf(written);
  if (rule.deprecated) walk.warnDeprecated(rule, depth);
  if (kind === NULL && rule.nullable) return written;
  if (kind === OTHER && written instanceof Unchecked) return (walk.excused++, written);

  let value = written;
  if ((rule.sure & kind) === 0 || (kind === NULL && !rule.allowsNull)) {
    value = runTypes(walk, rule, written, kind, depth);
    if (value instanceof Refusal) {
      walk.fail(value.findings[0] ?? wrongType(rule, written), depth, rule);
      return written;
    }
    if (value !== written) kind = kindOf(value);
  }

  const { errors, excused } = walk;
  const { early } = rule;
  let overlapping: readonly Finding[] | undefined;
  for (let index = 0; index < early.length; index++) {
    const step = early[index] as Step;
    const { sees } = step;
    const outcome = step.run(sees === "written" ? written : value, walk, sees === "both" ? written : undefined);
    if (!(outcome instanceof Refusal)) value = sees === "written" ? value : outcome;
    else if (step.overlaps && walk.errors === errors) overlapping = outcome.findings;
    else if (!step.overlaps) {
      for (const finding of outcome.findings) walk.failConstraint(asWritten(finding, value, written), depth, rule);
      if (step.isFinal && walk.errors > errors) return value;
    }
  }

  const result = visitInside(walk, rule, value, kind, depth, own);
  if (overlapping) reportUnlessKnown(walk, rule, overlapping, walk.errorsSince(errors), depth);
  if (rule.late.length > 0) checkLate(walk, rule, result, depth, walk.errors === errors && walk.excused === excused);
  return result;
}

function visitInside(walk: Walk, rule: Rule, value: unknown, kind: number, depth: number, own?: Block): unknown {
  const { errors } = walk;
  const isOwn = own !== undefined && (kind === DICT ? !own.isOnlySelf : kind === LIST && own.describesList);
  const block = kind === DICT ? rule.onDict : kind === LIST ? rule.onList : rule.onScalar;
  let result = isOwn ? visitMembers(walk, own, value as object, depth) : value;
  if (block !== undefined) result = visitAgain(walk, visitBlock, block, result, depth, errors);
  if (rule.alternatives !== undefined) result = visitAgain(walk, visitAlternatives, rule, result, depth, errors);
  else if (block === undefined && !isOwn && kind & (LIST | DICT)) probe(walk, value, depth);
  return result;
}

/** One mistake is one issue: a part of a rule says nothing of a place where an earlier part has found an error. */
export function visitAgain<Part>(
  walk: Walk,
  visit: (walk: Walk, part: Part, value: unknown, depth: number) => unknown,
  part: Part,
  value: unknown,
  depth: number,
  errors: number,
): unknown {
  if (walk.errors === errors) return visit(walk, part, value, depth);
  const known = new Set(walk.errorsSince(errors).map(({ path }) => pathKey(path)));
  const [result, findings] = walk.hold(() => visit(walk, part, value, depth));
  for (const finding of findings) if (!known.has(pathKey(finding.path))) walk.add(finding);
  return result;
}

/** Reports the findings of an overlapping step, but for those that are the `known` errors or follow from them. */
function reportUnlessKnown(walk: Walk, rule: Rule, findings: readonly Finding[], known: WalkFinding[], depth: number) {
  for (const finding of findings) {
    const path = walk.pathTo(depth, finding.path);
    const isExplainedBy = (error: WalkFinding) =>
      startsWith(error.path, path) ||
      (error.code === "type" && startsWith(path, error.path)) ||
      finding.reads?.some((read) => startsWith(walk.pathTo(depth, read), error.path));
    if (!known.some(isExplainedBy)) walk.failConstraint(finding, depth, rule);
  }
}

/** Runs the steps that see a value with its defaults. A user's check runs only on a value that is whole. */
export function checkLate(walk: Walk, rule: Rule, value: unknown, depth: number, isWhole: boolean): void {
  const { errors } = walk;
  for (const step of rule.late) {
    if (step.isExternal && !(isWhole && walk.errors === errors)) continue;
    const outcome = step.run(value, walk);
    if (outcome instanceof Refusal) for (const finding of outcome.findings) walk.failConstraint(finding, depth, rule);
  }
}

/** A message names a converted value as the user wrote it. */
function asWritten(finding: Finding, value: unknown, written: unknown): Finding {
  return value !== written && finding.found === value ? { ...finding, found: written, foundWords: undefined } : finding;
}
