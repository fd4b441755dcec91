import { isDeepStrictEqual } from "node:util";
import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { readDocument } from "../../src/formats/read-document.js";
import { wordAt } from "../../src/lsp/outline/cursor.js";
import { pathOfNode } from "../../src/lsp/outline/outline.js";

/** The paths of the keys of a valid text at which the cursor disagrees with the reader. */
export function misreadKeys(given, format) {
  const { text, tree, records, issues } = readDocument(given, format, { file: "", limits: DEFAULT_LIMITS });
  if (issues.some(({ severity }) => severity === "error")) throw new Error(`${issues[0].message} in ${given}`);
  const visit = (node, path) => {
    if (node.kind === "list") return node.items.flatMap((item, index) => visit(item, [...path, index]));
    return (node.entries ?? []).flatMap(({ key, start, node: inner, isMerge }) => {
      const word = wordAt(text, format, start);
      const own = [...path, key];
      const found = word && [...(records ? [word.documentIndex] : []), ...pathOfNode(word.member)];
      return isMerge ? [] : isDeepStrictEqual(found, own) ? visit(inner, own) : [own];
    });
  };
  return visit(tree, []);
}
