import { type Dict, dictOf, getOwn, isDict, orderedKeys } from "../base/dict.js";
import { copy } from "../rules/copy.js";
import { BOOL, DICT, FRACTION, INT, kindOf, LIST, NULL, OTHER, TEXT } from "../rules/kind.js";
import { ANY_ITEM, escapeKey, SETTINGS, type Spec, type WrittenRule } from "../rules/spec.js";
import { isMap } from "./is-map.js";

/** The options of `infer`. */
export interface InferOptions {
  /** The first sample's values become the defaults, where their keys would be required. */
  defaults?: boolean;
}

// A spec nests twice as deep as its values, and must itself stay within the `depth` limit.
const MOST_DESCRIBED = 80;
const MOST_LEVELS = 1000;

/** Makes a spec that all the samples pass. */
export function infer(samples: readonly unknown[], options: InferOptions = {}): Spec {
  if (!Array.isArray(samples) || samples.length === 0)
    throw new TypeError("infer needs a list of one or more samples, such as [config]");
  const { keys, items, ...self } = ruleOf(samples, 0, options.defaults ? samples[0] : undefined);
  if (self.type === "dict" && items === undefined) return keys ?? {};
  if (keys) return { [SETTINGS]: { self: { ...self, keys } } };
  return { [SETTINGS]: { self }, ...(items && { [ANY_ITEM]: items }) };
}

/** The rule of all the values that were seen in one place. If `model` is a dict, its values are the keys' defaults. */
function ruleOf(values: readonly unknown[], depth: number, model?: unknown): WrittenRule {
  if (depth > MOST_LEVELS) throw new TypeError("a sample must not contain itself");
  const [lists, dicts] = [new Set<unknown[]>(), new Set<Dict>()];
  let kinds = 0;
  let hasDates = false;
  for (const value of values) {
    const kind = kindOf(value);
    if (kind === LIST) lists.add(value as unknown[]);
    else if (kind === DICT) dicts.add(value as Dict);
    if (value instanceof Date && !Number.isNaN(value.getTime())) hasDates = true;
    else kinds |= kind;
  }
  if (kinds & OTHER) return { type: "any", ...(!(kinds & NULL) && { nullable: false }) };
  // A blank that nobody has filled in yet says nothing about its type.
  if (kinds === NULL && !hasDates) return { type: "any" };

  const scalars = [
    kinds & BOOL && "bool",
    kinds & FRACTION ? "float" : kinds & INT && "int",
    hasDates && "datetime",
    kinds & TEXT && "str",
    kinds & NULL && "null",
  ].filter((name) => typeof name === "string");
  const parts: WrittenRule[] = [];
  if (lists.size > 0) parts.push({ type: "list", ...itemsOf([...lists], depth) });
  if (dicts.size > 0) parts.push({ type: "dict", ...membersOf(dicts, depth, model) });
  const typeOf = (names: string[]) => (names.length === 1 ? names[0] : names);
  if (parts.length > 1 && depth < MOST_DESCRIBED)
    return { any_of: scalars.length > 0 ? [...parts, { type: typeOf(scalars) }] : parts };
  const type = typeOf([...parts.map((part) => part.type as string), ...scalars]);
  return depth < MOST_DESCRIBED ? { ...parts[0], type } : { type };
}

function itemsOf(lists: unknown[][], depth: number): WrittenRule {
  const items: unknown[] = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items.length === 0 ? {} : { items: ruleOf(items, depth + 1) };
}

function membersOf(dicts: Set<Dict>, depth: number, model: unknown): WrittenRule {
  const columns = new Map<string, unknown[]>();
  const sizes: number[] = [];
  for (const dict of dicts) {
    const keys = orderedKeys(dict).filter((key) => dict[key] !== undefined);
    for (const key of keys) (columns.get(key) ?? columns.set(key, []).get(key))?.push(dict[key]);
    if (keys.length > 0) sizes.push(keys.length);
  }
  if (columns.size === 0) return {};
  const isTop = depth === 0;
  if (!(isTop && model) && isMap([...columns.values()], sizes, isTop)) return itemsOf([...columns.values()], depth);

  const rules = [...columns].map(([key, values]): [string, WrittenRule] => {
    const first = isDict(model) ? getOwn(model, key) : undefined;
    const { type, ...rest } = ruleOf(values, depth + 1, first);
    const required = !isDict(model) && values.length === dicts.size;
    const rule = {
      ...(type && { type }),
      ...(required && { required }),
      // The keys inside have defaults of their own, which `{}` pulls in.
      ...(first !== undefined && first !== null && { default: rest.keys && isDict(first) ? {} : copy(first) }),
      // On an optional key, `null` would pass as "not set".
      ...(!required && !values.includes(null) && { nullable: false }),
      ...rest,
    };
    return [escapeKey(key), rule];
  });
  return { keys: dictOf(rules) };
}
