import { isDict, orderedEntries } from "../../base/dict.js";
import { formatKeyPath, partAt, type Path } from "../../base/path.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import type { Catalog } from "../../link/catalog.js";
import { ANY_ITEM } from "../../rules/spec.js";
import { type Inline, plainText } from "../markdown/inline.js";
import type { WrittenRow } from "../model/written-rules.js";

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };
let special: RegExp | undefined;

/** How the number at a path is spelt in the file, which tells `1.0` from `1`. */
type Spelling = (path: Path) => string | undefined;

/** A key as Specker prints it, with values in Python's notation. */
export interface SpeckerData {
  name: string;
  comment: string;
  type: string;
  required: string;
  default: string | null;
  values: string | null;
  format: string | null;
  example: string | null;
  chain: string | null;
}

/** A row as Specker's list layout prints it. */
export function speckerData(
  { rule, value: { path: steps } }: WrittenRow,
  catalog: Catalog,
  specSecrets: SpecSecrets,
  type: Inline[],
): SpeckerData {
  const { written, at } = rule;
  const { document } = catalog.source(at.spec);
  const python = (value: unknown, ...start: Path) =>
    pythonText(value, (path) => document?.locate([...at.path, ...start, ...path]).bare);
  const [byDefault, example, values] = (["default", "example", "values"] as const).map((key) =>
    specSecrets.shown(rule, key),
  );
  // Linking drops a null, which Specker prints.
  const raw = partAt(catalog.written(at.spec), [...at.path, "comment"]);
  const [only] = steps;
  return {
    name: steps.length > 1 ? formatKeyPath(steps, "*") : typeof only === "string" ? only : ANY_ITEM,
    comment: written.comment ?? (raw === null ? "None" : ""),
    type: written.type === undefined ? plainText(type) : python(written.type),
    required: python(rule.required),
    default: byDefault === undefined ? null : python(byDefault, "default"),
    values: isEmpty(values) ? null : (values as unknown[]).map((one, index) => python(one, "values", index)).join(", "),
    format: written.format || null,
    example: isEmpty(example) ? null : python(example, "example"),
    chain: written.spec_chain || null,
  };
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value) || isDict(value)) return Object.keys(value).length === 0;
  return value === undefined || value === "";
}

/** A value as Python prints it: a text bare, and all else as `True`, `None`, `[1.0]` or `{'k': 'v'}`. */
function pythonText(value: unknown, spelling: Spelling): string {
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
