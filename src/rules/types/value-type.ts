import type { Dict } from "../../base/dict.js";
import { TEXT } from "../kind.js";

/** What a name under `type` stands for. */
export interface ValueType {
  /** The usual name, where it has aliases. */
  name: string;
  /** Follows "must be": `an integer`. */
  noun: string;
  /** The kinds of value that can pass. */
  kinds: number;
  /** Decides among those; if left out, they all pass. */
  test?: (value: never) => boolean;
  /** The test in generated code. Without it, that calls `test`. */
  code?: (value: string) => string;
  /** Reads the text of a variable or a cell; `undefined` if it does not spell such a value. */
  fromText(text: string): unknown;
  /** What must be on disk under that path. */
  onDisk?: "path" | "file" | "dir";
  /** The program registered it, so `test` is a user's function. */
  registered?: boolean;
  /** `undefined` if JSON Schema cannot say it. */
  jsonSchema: Dict | undefined;
}

/** A function of the program that decides what a registered type accepts. */
export type TypeTest = (value: unknown) => boolean;

/** Tells whether a value of a known kind passes a type. */
export function accepts(type: ValueType, value: unknown, kind: number): boolean {
  return (type.kinds & kind) !== 0 && (type.test === undefined || type.test(value as never));
}

/** A type of the texts that a pattern matches. The pattern must run in linear time, and have no flags but `u`. */
export function textType(name: string, noun: string, pattern: RegExp, longest = Infinity): ValueType {
  const test = (text: string) => text.length <= longest && pattern.test(text);
  return {
    name,
    noun,
    kinds: TEXT,
    test,
    fromText: (text) => (test(text) ? text : undefined),
    jsonSchema: { type: "string", pattern: pattern.source, ...(longest < Infinity && { maxLength: longest }) },
  };
}
