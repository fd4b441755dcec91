import { isDict } from "../../base/dict.js";
import { ANY, BOOL, DICT, INT, LIST, NULL, NUMBER, TEXT } from "../kind.js";
import { defineType, type ValueType } from "./value-type.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Reads a text that is, as a whole, a number in decimal. */
export function readNumber(text: string): number | undefined {
  const number = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** Reads a text that is, as a whole, a whole number in decimal. */
export function readInteger(text: string): number | undefined {
  const number = readNumber(text);
  return Number.isInteger(number) ? number : undefined;
}

function readBool(text: string): boolean | undefined {
  const word = text.trim();
  return /^(?:true|yes|on|1)$/i.test(word) ? true : /^(?:false|no|off|0)$/i.test(word) ? false : undefined;
}

function keysIn(json: string): number {
  return json
    .replace(/\\./g, "")
    .replace(/"[^"]*"/g, "")
    .split(":").length;
}

/** Reads a JSON text whose value is of a wanted sort. */
export function readJson(text: string, wanted: (value: unknown) => boolean): unknown {
  try {
    const value: unknown = JSON.parse(text);
    // A repeated key would lose a value.
    return wanted(value) && keysIn(text) === keysIn(JSON.stringify(value)) ? value : undefined;
  } catch {
    return undefined;
  }
}

function jsonType(
  name: string,
  noun: string,
  takes: number,
  type: string,
  samples: unknown[],
  fromText: ValueType["fromText"],
): ValueType {
  return defineType({ name, noun, takes, samples, fromText, schema: { type } });
}

/** The types of JSON. */
export const basicTypes: ValueType[] = [
  defineType({ name: "any", noun: "any value", takes: ANY, samples: ["", 1], fromText: (text) => text, schema: {} }),
  jsonType("null", "null", NULL, "null", [null], (text) => (/^null$/i.test(text.trim()) ? null : undefined)),
  jsonType("str", "a string", TEXT, "string", ["", "a"], (text) => text),
  jsonType("bool", "true or false", BOOL, "boolean", [false, true], readBool),
  jsonType("int", "an integer", INT, "integer", [0, 1, 5], readInteger),
  jsonType("float", "a number", NUMBER, "number", [0, 0.5, -2.25], readNumber),
  jsonType("list", "a list", LIST, "array", [[]], (text) => readJson(text, Array.isArray)),
  jsonType("dict", "a dict", DICT, "object", [{}], (text) => readJson(text, isDict)),
];
