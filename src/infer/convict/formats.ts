import { isDict } from "../../base/dict.js";
import type { WrittenRule } from "../../rules/spec.js";

/** One of convict's formats. */
export interface ConvictFormat {
  rule: WrittenRule;
  /** What convict makes of a default that is written as a text. */
  coerce?: (text: string) => unknown;
  /** What about it does not carry over. */
  loss?: string;
}

const PIPE: WrittenRule = { type: "str", format: String.raw`\\\\\.\\pipe\\` };
const integer = (text: string) => parseInt(text, 10);

const DAY = 86_400_000;
const UNITS = new Map([
  ["ms", 1],
  ["milliseconds", 1],
  ["s", 1000],
  ["seconds", 1000],
  ["minutes", 60_000],
  ["hours", 3_600_000],
  ["days", DAY],
  ["weeks", 7 * DAY],
]);
const MONTHS = new Map(Object.entries({ months: 1, quarters: 3, years: 12 }));

/** Those of convict itself, of convict-format-with-validator and of convict-format-with-moment. */
const FORMATS: Record<string, ConvictFormat> = {
  "*": { rule: { type: "any" } },
  String: { rule: { type: "str" } },
  Number: { rule: { type: "float" }, coerce: parseFloat },
  Boolean: { rule: { type: "bool" }, coerce: (text) => text.toLowerCase() !== "false" },
  Array: { rule: { type: "list" }, coerce: (text) => text.split(",") },
  Object: { rule: { type: "dict" }, coerce: parseJson },
  RegExp: { rule: { type: "str" }, loss: "is loaded as the text of its pattern, and not as a RegExp" },
  int: { rule: { type: "int" }, coerce: integer },
  integer: { rule: { type: "int" }, coerce: integer },
  nat: { rule: { type: "int", min: 0 }, coerce: integer },
  port: { rule: { type: "port" }, coerce: integer },
  windows_named_pipe: { rule: PIPE },
  port_or_windows_named_pipe: {
    rule: { any_of: [{ type: "port" }, PIPE] },
    coerce: (text) => (text.includes("\\pipe\\") ? text : integer(text)),
  },
  url: { rule: { type: "url" } },
  email: { rule: { type: "email" } },
  ipaddress: { rule: { type: "ip" } },
  duration: { rule: { type: "duration", unit: "ms" }, coerce: readDuration },
  timestamp: {
    rule: { type: "int", min: 0 },
    coerce: (text) => Date.parse(/^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T00:00` : text),
    loss: "takes milliseconds since 1970, and no longer a date",
  },
};
const CONSTRUCTORS = ["String", "Number", "Boolean", "Array", "Object", "RegExp"];

/** The format that a setting names, or `undefined` if it is the program's own. */
export function namedFormat(format: unknown): ConvictFormat | undefined {
  if (Array.isArray(format)) return listFormat(format);
  // `getSchema()` has the names of constructors in lower case, and a module sends a function as a map.
  const isConstructor = (one: string) =>
    format === one.toLowerCase() || (format instanceof Map && format.get("name") === one);
  const name = CONSTRUCTORS.find(isConstructor) ?? format;
  return typeof name === "string" && Object.hasOwn(FORMATS, name) ? FORMATS[name] : undefined;
}

/** The format of a setting that names none: the type of its default. */
export function formatOfDefault(value: unknown): ConvictFormat {
  const name = isDict(value) ? "Object" : Object.prototype.toString.call(value).slice(8, -1);
  return FORMATS[CONSTRUCTORS.includes(name) ? name : "*"] as ConvictFormat;
}

function listFormat(values: unknown[]): ConvictFormat {
  const typeOf = (value: unknown) =>
    value === null ? "null" : Number.isInteger(value) ? "int" : String(formatOfDefault(value).rule.type);
  const allowed = values.filter((value) => value !== undefined);
  // A variable is read by the first type that can, and `str` reads all.
  const types = [...new Set(allowed.map(typeOf))].sort((a, b) => Number(a === "str") - Number(b === "str"));
  return { rule: { type: types.length > 1 ? types : (types[0] ?? "any"), values: allowed } };
}

/** Convict takes the whole number that a text starts with, and a unit only after a space. */
function readDuration(text: string): number {
  const [count = "", word] = text.split(" ");
  if (word === undefined) return integer(count);
  const unit = word.toLowerCase().replace(/s?$/, "s");
  const months = integer(count) * (MONTHS.get(unit) ?? 0);
  return integer(count) * (UNITS.get(unit) ?? 0) + ((months % 12) * 30 + Math.trunc(months / 12) * 365) * DAY;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
