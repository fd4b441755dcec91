import { isDict, orderedEntries } from "../../base/dict.js";
import type { Path } from "../../base/path.js";

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };
let special: RegExp | undefined;

/** How the number at a path is spelt in the file, which tells `1.0` from `1`. */
export type Spelling = (path: Path) => string | undefined;

/** A value as Python prints it: a text bare, and all else as `True`, `None`, `[1.0]` or `{'k': 'v'}`. */
export function pythonText(value: unknown, spelling: Spelling): string {
  return typeof value === "string" ? value : notation(value, [], spelling);
}

function notation(value: unknown, path: Path, spelling: Spelling): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "number") return number(value, spelling(path));
  if (typeof value === "boolean") return value ? "True" : "False";
  const member = (step: string | number, part: unknown) => notation(part, [...path, step], spelling);
  if (Array.isArray(value)) return `[${value.map((item, index) => member(index, item)).join(", ")}]`;
  if (!isDict(value)) return value instanceof Date ? quoted(value.toJSON()) : String(value ?? "None");
  const entries = orderedEntries(value).map(([key, part]) => `${quoted(key)}: ${member(key, part)}`);
  return `{${entries.join(", ")}}`;
}

function quoted(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  special ??= new RegExp("['\\\\]|(?! )[\\p{C}\\p{Z}]", "gu");
  const escape = (character: string) => {
    if (character === "'") return quote === "'" ? "\\'" : "'";
    const point = character.codePointAt(0) as number;
    const [letter, digits] = point < 0x100 ? ["x", 2] : point < 0x10000 ? ["u", 4] : ["U", 8];
    return ESCAPES[character] ?? `\\${letter}${point.toString(16).padStart(digits, "0")}`;
  };
  return quote + text.replace(special, escape) + quote;
}

function number(value: number, found: string | undefined): string {
  const written = found !== undefined && Number(found) === value ? found : String(value);
  if (/^-?\d+$/.test(written)) return String(BigInt(written));
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "inf").toLowerCase();
  const [digits, exponent] = value.toExponential().split("e").map(String) as [string, string];
  if (Number(exponent) < -4 || Number(exponent) >= 16) return `${digits}e${exponent.replace(/\b\d$/, "0$&")}`;
  return Object.is(value, -0) ? "-0.0" : Number.isInteger(value) ? `${value}.0` : String(value);
}
