import { BOOL, INT, NUMBER, TEXT } from "../kind.js";
import { defineType, type ValueType } from "./value-type.js";

/** The texts that pass for each kind: its spelling, a share such as `25%`, or nothing. To a template, "false" is true. */
const TEXTS = new Map([
  [INT, /^(?:-?\d+%?)?$/],
  [NUMBER, /^(?:-?\d+(?:\.\d+)?%?)?$/],
  [BOOL, /^(?:true)?$/],
]);

/** Tells whether a Go template prints a number or a bool as it is written. It prints 1000000 as `1e+06`. */
export function printsAsWritten(value: number | boolean, written: string): boolean {
  const size = Math.abs(Number(value));
  return String(value) === written && (size === 0 || (size >= 1e-4 && size < 1e6));
}

/** What a type takes under `"scalars": "printed"`: all that a template prints as it would print one of the type's own. */
export function printedType(type: ValueType): ValueType {
  const { name, noun, samples, fromText, takes } = type;
  const shared = { name, noun, samples, printedAs: takes };
  if (!type.takesAll) return type;
  if (takes === TEXT) {
    const schema = { type: ["string", "number", "boolean"] };
    return defineType({ ...shared, takes: TEXT | NUMBER | BOOL, fromText: readPrinted, schema });
  }
  const pattern = TEXTS.get(takes);
  if (pattern === undefined) return type;
  return defineType({
    ...shared,
    takes: takes | TEXT,
    test: (value: unknown) => typeof value !== "string" || pattern.test(value),
    fromText: (text) => fromText(text) ?? (pattern.test(text) ? text : undefined),
    schema: { type: [type.jsonSchema()?.type, "string"], pattern: pattern.source },
  });
}

/** As Helm's `--set` reads a text: `9000` and `false` are no texts, since a template may test them or pass them on. */
function readPrinted(text: string): unknown {
  const value = text === "true" || (text === "false" ? false : Number(text));
  return printsAsWritten(value, text) && (typeof value === "boolean" || Number.isInteger(value)) ? value : text;
}
