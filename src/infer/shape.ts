import { type Dict, dictOf, isPlainDict, orderedEntries } from "../base/dict.js";
import { SpecError } from "../base/errors.js";
import { formatPath, type Path } from "../base/path.js";
import { describe } from "../rules/describe.js";
import { ANY_ITEM, escapeKey, SETTINGS, type Spec, type WrittenRule } from "../rules/spec.js";

/** A type name, a constructor that stands for one, a block of outlines, or a list: of one item, or of a union's types. */
export type ShapeOutline =
  | string
  | null
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | DateConstructor
  | ArrayConstructor
  | ObjectConstructor
  | readonly ShapeOutline[]
  | { readonly [key: string]: ShapeOutline };

/** The options of `shape`. */
export interface ShapeOptions {
  /** What a key that the outline does not name is, at every level. */
  unknown?: "error" | "warning" | "allow";
}

const CONSTRUCTORS = new Map<unknown, string[]>([
  [String, ["str"]],
  [Number, ["float"]],
  [Boolean, ["bool"]],
  [Date, ["date", "datetime"]],
  [Array, ["list"]],
  [Object, ["dict"]],
  [null, ["null"]],
]);

const MAX_LEVELS = 200;

/** Makes a spec from an outline. A key is required unless it ends in `?`, and `null` passes only where it is named. */
export function shape(
  outline: { readonly [key: string]: ShapeOutline } | readonly ShapeOutline[],
  options: ShapeOptions = {},
): Spec {
  const typesOf = (part: unknown) => (typeof part === "string" ? [part] : CONSTRUCTORS.get(part));

  const blockOf = (block: Dict, path: Path): Spec => {
    const entries = orderedEntries(block).map(([name, part]): [string, unknown] => {
      const isOptional = name.endsWith("?");
      const key = isOptional ? name.slice(0, -1) : name;
      if (isOptional && Object.hasOwn(block, key))
        throw new SpecError(`the outline has ${formatPath([...path, key])} twice`);
      const rule = ruleOf(part, [...path, key]);
      return [escapeKey(key), isOptional ? { ...rule, nullable: namesNull(rule) } : { ...rule, required: true }];
    });
    // Without rules a spec would accept anything, even what is no dict.
    const unknown = options.unknown ?? (entries.length === 0 ? "error" : undefined);
    return dictOf(unknown === undefined ? entries : [[SETTINGS, { unknown }], ...entries]);
  };

  const ruleOf = (part: unknown, path: Path): WrittenRule => {
    if (path.length > MAX_LEVELS) throw new SpecError("an outline must not contain itself");
    const types = Array.isArray(part) && part.length > 1 ? part.map(typesOf) : [typesOf(part)];
    if (types.every((names) => names !== undefined))
      return { type: types.flat().length === 1 ? (types.flat()[0] as string) : types.flat() };
    if (isPlainDict(part)) return { type: "dict", keys: blockOf(part, path) };
    if (!Array.isArray(part)) {
      throw new SpecError(
        `in the outline, ${formatPath(path)} must be a type name, a dict or a list, found ${describe(part)}`,
      );
    }
    const members = part.map((member, index) => ruleOf(member, [...path, index]));
    if (members.length > 1) return { any_of: members };
    return members[0] ? { type: "list", items: members[0] } : { type: "list" };
  };

  if (isPlainDict(outline)) return blockOf(outline, []);
  const { items, ...self } = ruleOf(outline, []);
  return { [SETTINGS]: { self }, ...(items && { [ANY_ITEM]: items }) };
}

function namesNull({ type, any_of }: WrittenRule): boolean {
  return [type].flat().some((name) => name === "null" || name === "any") || (any_of?.some(namesNull) ?? false);
}
