import { type Dict, isDict } from "../base/dict.js";
import { quote } from "../base/text.js";
import type { Block } from "../rules/block.js";
import type { Rule } from "../rules/rule.js";
import type { Compiled } from "./compile/compile-block.js";
import { isRevisiting, probe, rememberIn } from "./probe.js";
import { visitDict } from "./visit-dict.js";
import type { Walk } from "./walk.js";

/** Checks a whole value. A spec that is used often goes straight to its generated code. */
export function visitRoot(walk: Walk, root: Rule, value: unknown, depth = 0): unknown {
  const { block } = root;
  if (block !== undefined && root.at === block.at && root.top === undefined && !walk.mustInterpret) {
    let compiled = block.self === undefined ? block.compiledDict : block.compiledRoot;
    if (compiled === undefined && block.self !== undefined && ++block.uses > walk.compileAfter)
      compiled = block.compile?.(block, "compiledRoot");
    const result = (compiled as Compiled | undefined)?.(walk, value, depth);
    if (result !== undefined) return result;
  }
  return walk.visitRule(root, value, depth);
}

/** Checks a value of any sort against a block, and gives it back with its defaults. */
export function visitBlock(walk: Walk, block: Block, value: unknown, depth: number): unknown {
  if (block.name === undefined || !isRevisiting(walk, depth) || typeof value !== "object") {
    return visitOnce(walk, block, value, depth);
  }
  const seen = rememberIn(walk, block);
  let outcome = seen.get(value);
  if (outcome === undefined) {
    const { errors } = walk;
    const result = visitOnce(walk, block, value, depth);
    seen.set(value, (outcome = { result, error: walk.errors > errors ? walk.lastError : undefined }));
  } else if (outcome.error) walk.add(outcome.error);
  return outcome.result;
}

function visitOnce(walk: Walk, block: Block, value: unknown, depth: number): unknown {
  if (block.open) probe(walk, value, depth);
  else if (block.missing) {
    const message = `cannot be checked: there is no spec named ${quote(block.name ?? "")}`;
    walk.fail({ code: "spec", message, hint: block.missing.hint }, depth);
  } else if (Array.isArray(value) ? block.describesList : isDict(value)) {
    if (block.self === undefined) return visitMembers(walk, block, value as object, depth);
    return walk.visitRule(block.self, value, depth, block);
  } else if (block.self && (block.selfTyped || (value === null && block.self.nullable))) {
    return walk.visitRule(block.self, value, depth);
  } else {
    const message = block.describesList ? "must be a dict or a list" : "must be a dict";
    const foundWords = value === undefined ? "undefined" : undefined;
    walk.fail({ code: "type", message, found: value, foundWords }, depth);
  }
  return value;
}

/** Checks the keys of a dict or the items of a list: with generated code, if the block is used often enough to have some. */
export function visitMembers(walk: Walk, block: Block, value: object, depth: number): unknown {
  const isList = Array.isArray(value);
  let compiled = (isList ? block.compiledList : block.compiledDict) as Compiled | undefined;
  if (compiled === undefined && (block.uses += isList ? 1 + (value.length >> 2) : 1) > walk.compileAfter) {
    compiled = block.compile?.(block, isList ? "compiledList" : "compiledDict") as Compiled | undefined;
  }
  const result = compiled === undefined || walk.mustInterpret ? undefined : compiled(walk, value, depth);
  if (result !== undefined) return result;
  walk.enter(value, depth);
  if (!isList) return visitDict(walk, block, value as Dict, depth);
  let list = value as unknown[];
  for (let index = 0; index < value.length; index++)
    list = visitItem(walk, block.rest as Rule, value, list, index, depth);
  return list;
}

/** Checks one item of `list`. `result` is that list, or its copy once it has been changed; so is what this returns. */
export function visitItem(walk: Walk, rule: Rule, list: unknown[], result: unknown[], index: number, depth: number) {
  walk.path[depth] = index;
  const item = list[index];
  const checked = walk.visitRule(rule, item, depth + 1);
  return Object.is(checked, item) ? result : putItem(walk, list, result, index, checked);
}

/** Replaces an item, copying the list first if the walk must not change it. */
export function putItem(walk: Walk, list: unknown[], result: unknown[], index: number, item: unknown): unknown[] {
  const target = result === list && walk.copies ? list.slice() : result;
  target[index] = item;
  return target;
}
