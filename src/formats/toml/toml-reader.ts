import { loadPackage } from "#host";
import { syntaxFault, Unreadable } from "../fault.js";
import type { Reading } from "../reading.js";
import { patch } from "../text/patch.js";
import { scanToml, type TomlScan } from "./scan-toml.js";
import { tomlFault } from "./toml-fault.js";
import { type TomlSyntax, tomlTree } from "./toml-tree.js";

/** The reader of TOML 1.0. */
export function tomlReader(reading: Reading): void {
  const scan = scanToml(reading.text, reading.options.limits);
  const syntax = parse(reading.text, scan, false);
  if (typeof syntax !== "number") return reading.setTree(tomlTree(syntax, reading));
  // The parser stops at one repeated key and gives neither its path nor a tree. With a part of its own added to each
  // key nothing is repeated, and the tree's builder finds them all.
  const tagged = parse(reading.text, scan, true);
  if (typeof tagged !== "number") reading.setTree(tomlTree(tagged, reading));
  if (reading.issues.some(({ code }) => code === "duplicate")) return;
  const fault = syntaxFault(syntax, ["this key or table is already defined", "remove or rename one of the two"]);
  reading.report({ ...fault, code: "duplicate" });
}

/** Gives the offset of a repeated key instead, if there is one. */
function parse(written: string, { shorten, keyEnds, unclosed }: TomlScan, tagged: boolean): TomlSyntax | number {
  const { parseTOML, ParseError } = loadPackage("toml-eslint-parser");
  const tags = tagged ? keyEnds.map((at) => ({ at, remove: 0, insert: `."\\u0000${at}"` })) : [];
  const edits = [...shorten, ...tags].sort((a, b) => a.at - b.at);
  const { text, original } = patch(written, edits);
  try {
    return { top: parseTOML(text, { tomlVersion: "1.0" }).body[0], tagged, original };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const at = Math.min(original(error.index), written.length);
    if (error.message.startsWith("Defining a key multiple times")) return at;
    throw new Unreadable(tomlFault(written, at, error.message, unclosed));
  }
}
