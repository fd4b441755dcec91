import { getOwn } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { type Limits, raiseHint } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { copy } from "../rules/deep-values.js";
import { isDate } from "../rules/kind.js";
import { findType } from "../rules/types/find-type.js";
import type { RegisteredType } from "../rules/types/registered.js";
import { accepts, type ValueType } from "../rules/types/value-type.js";

/** A type, nested in so many lists. */
export interface Typing {
  type: ValueType;
  dims: number;
}

/** The types that a parameter file can name without a plugin. */
export const BUILT_IN_TYPES: readonly string[] = ["int", "float", "bool", "str", "date"];

/** Looks up a type that a parameter file names. */
export function typeNamed(name: string, registered: Readonly<Record<string, RegisteredType>>): ValueType | undefined {
  return BUILT_IN_TYPES.includes(name) || getOwn(registered, name) ? findType(name, registered) : undefined;
}

/** Reads one value of a type, in any spelling that loses nothing; `undefined` if it is none. */
export function readScalar(type: ValueType, value: unknown): unknown {
  if (isDate(value) && type.name === "date" && !type.registered) {
    return value.getTime() % 86_400_000 === 0 ? type.fromText(value.toISOString().slice(0, 10)) : undefined;
  }
  if (accepts(type, value)) return value;
  if (type.registered) return undefined;
  if (type.name === "float" && typeof value === "string") return type.fromText(value);
  if (type.name !== "bool" || (typeof value !== "string" && typeof value !== "number")) return undefined;
  return /^[tfyn]$/i.test(String(value)) ? /[ty]/i.test(String(value)) : type.fromText(String(value));
}

/** Reads a value into a copy that shares nothing with it; `undefined` if it has errors, which go to `findings`. */
export function readTyped(typing: Typing, value: unknown, limits: Readonly<Limits>, findings: Finding[]): unknown {
  const before = findings.length;
  const read = readPart(typing, value, [], limits, findings);
  return findings.length === before ? read : undefined;
}

function readPart(typing: Typing, value: unknown, at: Path, limits: Readonly<Limits>, findings: Finding[]): unknown {
  const { type, dims } = typing;
  if (at.length === dims) {
    const read = readScalar(type, value);
    if (read === undefined) {
      const isQuoted = typeof value === "string" && type.name === "int" && type.fromText(value) !== undefined;
      const hint = isQuoted ? "it is text: write it without quotes" : undefined;
      return findings.push({ code: "type", message: `must be ${type.noun}`, found: value, path: at, hint });
    }
    if (!isDeeperThan(read, limits.depth)) return copy(read);
    const message = `is nested deeper than the "depth" limit of ${limits.depth}, or contains itself`;
    return findings.push({ code: "limit", message, hint: raiseHint("depth"), path: at });
  }
  if (!Array.isArray(value)) {
    const message = `must be a list${" of lists".repeat(dims - at.length - 1)}`;
    return findings.push({ code: "type", message, found: value, path: at });
  }
  const items: unknown[] = [];
  for (let index = 0; index < value.length && findings.length <= limits.issues; index++) {
    items.push(readPart(typing, value[index], [...at, index], limits, findings));
  }
  return items;
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((part) => isDeeperThan(part, depth - 1));
}
