import { parseTOML, ParseError as TomlError } from "toml-eslint-parser";
import { ParseError } from "../fault.js";
import type { Reading } from "../reading.js";
import { patch } from "../text/patch.js";
import type { Range } from "../tree/node.js";
import { type TomlBatch, tomlBatches } from "./toml-batches.js";
import { tomlFault } from "./toml-fault.js";
import { type TomlSyntax, tomlTree } from "./toml-tree.js";

/** The reader of TOML 1.1. */
export function tomlReader(reading: Reading): void {
  const comments: Range[] = [];
  reading.setTree(tomlTree(parseAll(reading, comments), reading));
  reading.findComments = () => comments;
}

function* parseAll({ text, options }: Reading, comments: Range[]): Generator<TomlSyntax> {
  for (const batch of tomlBatches(text, options.limits, comments)) yield parse(text, batch, false);
}

function parse(written: string, batch: TomlBatch, tagged: boolean): TomlSyntax {
  const tags = tagged ? batch.keyEnds.map((at) => ({ at, remove: 0, insert: `."\\u0000${at}"` })) : [];
  const earlier = { at: 0, remove: batch.start, insert: "" };
  const edits = [earlier, ...batch.shorten, ...tags].sort((a, b) => a.at - b.at);
  const { text, original } = patch(written.slice(0, batch.end), edits);
  try {
    return { top: parseTOML(text, { tomlVersion: "1.1" }).body[0], tagged, original };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The parser stops at one repeated key and gives neither its path nor a tree. With a part of its own added to each
    // key nothing is repeated, and the tree's builder finds them all.
    if (!tagged && error.message.startsWith("Defining a key multiple times")) return parse(written, batch, true);
    const at = Math.min(original(error.index), batch.end);
    throw new ParseError(tomlFault(written, at, error.message, batch.unclosed));
  }
}
