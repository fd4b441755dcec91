import { dictOf, isDict } from "../base/dict.js";
import { formatPath, type Path } from "../base/path.js";
import type { Change } from "../edit/change.js";
import { rulesAt, sameValueRules } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import type { File } from "../config/layers/layer.js";
import { variablesOf } from "../config/variables/variables.js";
import type { Cure } from "./remedy.js";

const DEEPEST = 8;

/** Adds a missing key, with the keys that it requires, and a value for a person to replace. */
export function addMissing(root: Rule, file: File, path: Readonly<Path>, rule: Rule | undefined): Cure | undefined {
  const sample = sampleOf(rule ?? rulesAt(root, path)[0], DEEPEST);
  const { untyped } = file.document;
  const leaves = untyped ? leavesOf(sample, path) : [{ path, value: sample }];
  const changes = leaves.flatMap(({ path: at, value }): Change[] => {
    const name = file.format === "env" ? variablesOf(root).nameOf(at, true) : undefined;
    const text = typeof value === "object" ? "" : String(value);
    if (file.format === "env") return name === undefined ? [] : [{ kind: "set", path: [name], value: text }];
    return [{ kind: "set", path: at, value: untyped ? text : value }];
  });
  return changes.length === 0
    ? undefined
    : { sort: "addition", title: `Add the missing key ${formatPath(path)}`, changes };
}

function sampleOf(rule: Rule | undefined, depth: number): unknown {
  if (rule === undefined) return "";
  const rules = sameValueRules([rule]);
  const given = rules.some(({ secret }) => secret)
    ? undefined
    : rules.map(({ example, values }) => example ?? values?.[0]).find((one) => one !== undefined);
  const type = rules.flatMap(({ types }) => types)[0];
  const block = rules.find(({ onDict }) => onDict)?.onDict;
  if (given !== undefined || block === undefined || (type && type.name !== "dict" && type.name !== "any"))
    return given ?? type?.samples[0] ?? "";
  const required =
    depth === 0 ? [] : block.fields.filter((field) => field.rule.required && field.rule.default === undefined);
  return dictOf(required.map((field) => [field.key, sampleOf(field.rule, depth - 1)]));
}

function leavesOf(value: unknown, path: Readonly<Path>): { path: Readonly<Path>; value: unknown }[] {
  return isDict(value)
    ? Object.entries(value).flatMap(([key, one]) => leavesOf(one, [...path, key]))
    : [{ path, value }];
}
