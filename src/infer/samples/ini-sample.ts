import type { Path } from "../../base/path.js";
import type { Document, ReadOptions } from "../../formats/document.js";
import type { Node } from "../../formats/tree/node.js";

/** Reads an INI file with no spec to say what is wanted: a key that repeats is a list, and a key alone is `true`. */
export function readIniSample(read: (expects: ReadOptions["expects"]) => Document): Document {
  const wanted = new Map<string, "list" | "bool">();
  const visit = (node: Node, path: Path) => {
    const seen = new Set<string>();
    for (const { key, node: value, isAlone } of node.kind === "dict" ? node.entries : []) {
      const id = JSON.stringify([...path, key.replace(/\[\]$/, "")]);
      if (value.kind === "dict") visit(value, [...path, key]);
      else if (seen.has(key) || key.endsWith("[]")) wanted.set(id, "list");
      else if (isAlone && /^[\w.-]+$/.test(key)) wanted.set(id, "bool");
      seen.add(key);
    }
  };
  visit(read(() => "bool").tree, []);
  return read((path) => wanted.get(JSON.stringify(path)));
}
