import { type Dict, getOwn, keepOrder, setOwn } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import type { Document } from "../../formats/document.js";
import { readDocument } from "../../formats/read-document.js";
import type { DictNode } from "../../formats/tree/node.js";
import type { Remarks } from "../samples/remarks.js";
import { commentBlocks, linesOf } from "./comment-blocks.js";
import { assignmentIn } from "./split-code.js";
import { describe } from "./tags.js";

/** Adds the variables that a `.env` file has commented out to its value, each in its place and with its comment. */
export function addCommentedVariables(document: Document, value: Dict, remarks: Remarks): void {
  const places = (document.tree as DictNode).entries.map(({ key, start }) => ({ key, start }));
  // Where all names are in upper case, `default=5` is prose.
  const takesLowerCase = places.some(({ key }) => /[a-z]/.test(key));
  for (const block of commentBlocks(document)) {
    const lines = linesOf(block, document);
    lines.forEach((line, index) => {
      const key = assignmentIn(line, "env")?.key;
      if (key === undefined || Object.hasOwn(value, key) || (/[a-z]/.test(key) && !takesLowerCase)) return;
      // The last line of a key in base64 also ends in `=`.
      if (/^\s*[a-zA-Z\d]{16,}=+$/.test(line) && /[a-z]/.test(key)) return;
      const read = readDocument(line, "env", { file: "", limits: DEFAULT_LIMITS });
      const text = getOwn(read.value ?? {}, key);
      const parts = [lines.slice(0, index), linesOf(read.comments, read)];
      const comment = parts.flatMap((part) => describe(part, "env", (other) => other === key).comment ?? []).join("\n");
      setOwn(value, key, text ?? "");
      remarks.add(value, key, { isCommentedOut: true, ...(comment && { comment }) });
      places.push({ key, start: block[index]?.start ?? 0 });
    });
  }
  keepOrder(
    value,
    places.sort((a, b) => a.start - b.start).map(({ key }) => key),
  );
}
