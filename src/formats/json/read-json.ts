import type { Document, ReadOptions } from "../document.js";
import { type Fault, syntaxFault, ParseError } from "../fault.js";
import { ParsedDocument } from "../parsed-document.js";
import { Reading } from "../reading.js";
import { endOfString } from "../text/quotes.js";
import { dictNode } from "../tree/node.js";
import { blankExtras, jsonComments } from "./blank-extras.js";
import { isFaithful } from "./is-faithful.js";
import { jsonFault } from "./json-fault.js";
import { jsonTree } from "./json-tree.js";

/** From this length, a text of nothing but brackets could fill the memory before its depth is known. */
export const LARGE = 2_000_000;

/** Reads a JSON text. Without `comments`, comments and trailing commas are read too, with one warning. */
export function readJson(text: string, comments: boolean, options: ReadOptions): Document {
  const reading = new Reading(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text, options);
  reading.run(() => jsonReader(reading, comments));
  return new ParsedDocument(reading.text, reading);
}

/** The reader of JSON. Only a syntax error loads a package. */
export function jsonReader(reading: Reading, comments: boolean): void {
  const { text, options } = reading;
  if (text.length > LARGE && seemsTooDeep(text, options.limits.depth)) {
    const fault = jsonFault(text, options.limits);
    if (fault.code === "limit") throw new ParseError(fault);
  }
  let json = text;
  let value = tryParse(json);
  if (value === undefined) {
    const blanked = blankExtras(text);
    json = blanked.json;
    reading.findComments = () => jsonComments(text);
    const isEmpty = json.trim() === "";
    if (blanked.extras.length > 0) value = tryParse(json);
    if (value === undefined && !isEmpty) throw new ParseError(jsonFault(text, options.limits));
    const refused = comments ? undefined : blanked.extras.find(({ start }) => !allowsExtra(options, text[start]));
    if (refused) reading.report(extraFault(text, refused.start));
    if (isEmpty) return reading.setTree(dictNode(0, 0));
  }
  if (isFaithful(json, value, options)) reading.setValue(value, () => jsonTree(json));
  else reading.setTree(jsonTree(json));
}

/** A comment can mislead this count. */
export function seemsTooDeep(text: string, limit: number): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= limit; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) at = (endOfString(text, at) || text.length) - 1;
    else if (code === 0x5b || code === 0x7b) depth++;
    else if (code === 0x5d || code === 0x7d) depth--;
  }
  return depth > limit;
}

/** The value of a JSON text, or `undefined`. */
export function tryParse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Tells whether the program that owns a file is known to take the comment or trailing comma that starts so. */
export function allowsExtra({ foreign }: ReadOptions, first: string | undefined): boolean {
  return (first === "," ? foreign?.trailingCommas : foreign?.comments) === true;
}

/** The warning about a comment or trailing comma. */
export function extraFault(text: string, at: number): Fault {
  const extra = text[at] === "," ? "a trailing comma" : "a comment";
  const fault = syntaxFault(at, [
    `${extra} is not standard JSON, and the program that owns this file may refuse it`,
    "remove comments and trailing commas, or name the file .jsonc",
  ]);
  return { ...fault, severity: "warning" };
}
