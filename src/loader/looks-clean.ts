import type { Dict } from "../base/dict.js";
import { DICT, kindOf, LIST, NULL, TEXT } from "../rules/kind.js";
import { ANY_ITEM, type Settings, SETTINGS, type Spec, type WrittenRule } from "../rules/spec.js";
import { findType } from "../rules/types/find-type.js";

const DEEPEST = 50;

/**
 * Tells that a value passes a spec, going by the spec as it is written. Linking the language takes a third of a
 * program's start, and nearly every spec is clean. It knows only a few rule keys: `false` means "look closer".
 */
export function looksClean(specs: Readonly<Record<string, Spec>>, name: string, top: unknown): boolean {
  const block = (spec: Spec | undefined, value: unknown, depth: number): boolean => {
    if (spec === undefined || kindOf(value) !== DICT || depth > DEEPEST) return false;
    const { title, comment, ignore, ...unknown } = (spec[SETTINGS] ?? {}) as Settings;
    if (Object.keys(unknown).length > 0 || requiredKeys(spec).some((key) => !Object.hasOwn(value as Dict, key)))
      return false;
    for (const key of Object.keys(value as Dict)) {
      const spelt = key === SETTINGS || key === ANY_ITEM || key[0] === "\\" ? `\\${key}` : key;
      const rule = (Object.hasOwn(spec, spelt) ? spec[spelt] : ignore ? undefined : spec[ANY_ITEM]) as
        WrittenRule | undefined;
      if (rule === undefined || !holds(rule, (value as Dict)[key], value as Dict, depth + 1)) return false;
    }
    return true;
  };

  const holds = (rule: WrittenRule, value: unknown, parent: Dict, depth: number): boolean => {
    const kind = kindOf(value);
    for (const key in rule) {
      switch (key) {
        case "comment":
        case "example":
        case "default":
        case "hint":
        case "required":
          continue;
        case "type":
          if (kind !== NULL && takes(rule.type as string | string[], kind) && isShallow(rule, value, kind)) continue;
          return false;
        case "use": {
          const [lender = "", lent = ""] = String(rule.use).split("#");
          const used = specs[lender]?.[lent] as WrittenRule | undefined;
          if (used && !used.use && holds(used, value, parent, depth)) continue;
          return false;
        }
        case "values":
          if (rule.values?.includes(value)) continue;
          return false;
        case "min":
          if (typeof value === "number" && value >= (rule.min as number)) continue;
          return false;
        case "min_length":
          if (rule.min_length === 1 && kind & (TEXT | LIST) && (value as string).length > 0) continue;
          return false;
        case "format":
          if (
            kind === TEXT &&
            /^[\w#]+$/.test(rule.format as string) &&
            (value as string).includes(rule.format as string)
          )
            continue;
          return false;
        case "conflicts":
          if (!Object.hasOwn(parent, String(rule.conflicts)) && !String(rule.conflicts).includes(",")) continue;
          return false;
        case "items":
          if (
            kind === TEXT ||
            (kind === LIST &&
              [...(value as unknown[])].every((item) => holds(rule.items as WrittenRule, item, {}, depth)))
          )
            continue;
          return false;
        case "keys":
        case "spec_chain": {
          const spec = rule.keys ?? specs[rule.spec_chain as string];
          const parts =
            kind === LIST && !spec?.[ANY_ITEM] ? [...(value as unknown[])] : kind & (LIST | DICT) ? [value] : [];
          if (parts.every((part) => block(spec, part, depth))) continue;
          return false;
        }
        default:
          return false;
      }
    }
    return true;
  };

  return block(specs[name], top, 0);
}

const required = new Map<Spec, string[]>();

function requiredKeys(spec: Spec): string[] {
  let keys = required.get(spec);
  if (keys === undefined)
    required.set(spec, (keys = Object.keys(spec).filter((key) => (spec[key] as WrittenRule).required)));
  return keys;
}

function takes(names: string | string[], kind: number): boolean {
  if (typeof names !== "string") return names.some((name) => takes(name, kind));
  const type = findType(names);
  return type !== undefined && (type.kinds & kind) !== 0 && !type.test && !type.onDisk;
}

/** A default or an example is not described, but must not be too deep or contain itself. */
function isShallow(rule: WrittenRule, value: unknown, kind: number): boolean {
  const fits = (part: unknown, levels: number): boolean =>
    typeof part !== "object" ||
    part === null ||
    (levels > 0 && Object.values(part).every((member) => fits(member, levels - 1)));
  return (kind & (LIST | DICT)) === 0 || (rule.keys ?? rule.spec_chain) !== undefined || fits(value, 4);
}
