import { getOwn, isDict } from "../../base/dict.js";
import type { Document, ReadOptions } from "../../formats/document.js";
import { definitionOf, detectFormat, isRecordFormat } from "../../formats/formats.js";
import type { Host } from "../host.js";
import { type Input, readInput, Unusable } from "../input.js";

// The comments of yaml-language-server and of Taplo.
const MODELINE = /^\s*(?:yaml-language-server\s*:.*?\$schema=|:schema\s+)(\S+)/;

/** The path or address of the JSON Schema that a file names in a comment, or else in its `$schema` key. */
export function schemaReferenceOf(host: Host, input: Input, options: Omit<ReadOptions, "file">): string | undefined {
  const { format = detectFormat(input.name) } = input;
  if (format === undefined || isRecordFormat(format) || definitionOf(format).untyped) return undefined;
  try {
    const file = readInput(host, input, options);
    return "document" in file ? referenceIn(file.document) : undefined;
  } catch (error) {
    if (error instanceof Unusable) return undefined;
    throw error;
  }
}

function referenceIn(document: Document): string | undefined {
  const { text, value } = document;
  if (!text.includes("schema")) return undefined;
  const comments = value === undefined ? (text.match(/(?<=#).*/gm) ?? []) : document.comments.map((one) => one.text);
  const reference = comments.map((comment) => MODELINE.exec(comment)?.[1]).find(Boolean);
  // yaml-language-server takes `none` for no schema.
  if (reference !== undefined) return reference === "none" ? undefined : reference;
  // A syntax error must not make it a file with no schema, which is passed over.
  if (value === undefined) return /\$schema["']?\s*[:=]\s*["']?([^\s"',]+)/.exec(text)?.[1];
  const top = document.records ? (value as unknown[])[0] : value;
  const key = isDict(top) ? getOwn(top, "$schema") : undefined;
  return typeof key === "string" && key !== "" ? key : undefined;
}
