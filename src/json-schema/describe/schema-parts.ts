import { unescapeStep } from "../../base/path.js";
import { type Dict, getOwn, isDict } from "../../base/dict.js";
import { ASSERTIONS } from "../model/keywords.js";
import { listOf } from "../../rules/spec.js";

/** The keywords of a schema that can make a value fail. */
export function assertionsOf(schema: unknown): string[] {
  return isDict(schema) ? Object.keys(schema).filter((keyword) => ASSERTIONS.has(keyword)) : [];
}

/** Tells whether a schema says something about the value of a key. */
export function describesKey(schema: unknown, key: string): boolean {
  return isDict(schema) && assertionsOf(getOwn(schema.properties ?? {}, key)).length > 0;
}

/** The keys of a schema that says no more than that they are there, and perhaps of what sort they are. */
export function onlyRequires(schema: unknown): string[] | undefined {
  if (!isDict(schema) || !Array.isArray(schema.required)) return undefined;
  const keys = schema.required as string[];
  const isAboutThem = Object.entries(schema.properties ?? {}).every(
    ([key, part]) => assertionsOf(part).length === 0 || (keys.includes(key) && !("const" in part || "enum" in part)),
  );
  const isAll = assertionsOf(schema).every((keyword) => ["required", "properties", "type"].includes(keyword));
  return isAboutThem && isAll ? keys : undefined;
}

/** The key that each branch requires, if each requires one and says nothing else. */
export function keyOfEach(branches: readonly unknown[]): string[] | undefined {
  const sets = branches.map(onlyRequires);
  return sets.length > 1 && sets.every((keys) => keys?.length === 1) ? (sets.flat() as string[]) : undefined;
}

/** The branches of "if several of these fit, exactly one must", which is how `import` says that no two may. */
export function rivalBranches({ if: condition, then, else: otherwise }: Dict): unknown[] | undefined {
  const branches = isDict(then) && assertionsOf(then).length === 1 ? listOf(then.oneOf) : [];
  const text = JSON.stringify(condition);
  const isTested = branches.length > 1 && branches.every((branch) => text.includes(JSON.stringify(branch)));
  return isTested && otherwise === undefined ? branches : undefined;
}

/** What a reference within a schema leads to; `undefined` for the whole, which would never end. */
export function targetOf(root: unknown, reference: unknown): unknown {
  const [start, ...steps] = String(reference).split("/");
  const inside = (part: unknown, step: string) => getOwn(part ?? {}, unescapeStep(step));
  return start === "#" && steps.length > 0 ? steps.reduce(inside, root) : undefined;
}
