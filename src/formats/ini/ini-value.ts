import type { ReadOptions } from "../document.js";
import { bareValue, skipSpaces } from "../text/line-value.js";
import type { ScalarNode } from "../tree/node.js";

const COMMENTS = { error: /\s[#;]/, warn: /\s[#;]/, comment: /#|\s;/, text: /(?<=\S)\s+#|\s#(?!\S)|\s;/ };

/** Tells whether a value opens a double quote that it does not close. A lone `'` may be an apostrophe. */
export function isUnclosed({ bare, value }: ScalarNode): boolean {
  return bare && (value as string).lastIndexOf('"') === 0;
}

/** The value between two offsets of a line. Quotes around all of it are dropped, and a backslash is only a backslash. */
export function iniValue(text: string, from: number, to: number, hash: ReadOptions["hash"] = "warn"): ScalarNode {
  const start = skipSpaces(text, from);
  const [, quoted, after] = /^("[^"]*"|'[^']*')(\s*$|\s+[#;]|#)/.exec(text.slice(start, to)) ?? [];
  if (quoted === undefined || (after === "#" && hash !== "comment")) return bareValue(text, from, to, COMMENTS[hash]);
  return { kind: "scalar", start, end: start + quoted.length, value: quoted.slice(1, -1), bare: false };
}
