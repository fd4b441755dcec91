import { bareValue, skipSpaces } from "../text/line-value.js";
import type { ScalarNode } from "../tree/node.js";

const COMMENT = /\s[#;]/;

/** Tells whether a value opens a double quote that it does not close. A lone `'` may be an apostrophe. */
export function isUnclosed({ bare, value }: ScalarNode): boolean {
  return bare && (value as string).lastIndexOf('"') === 0;
}

/** The value between two offsets of a line. Quotes around all of it are dropped, and a backslash is only a backslash. */
export function iniValue(text: string, from: number, to: number): ScalarNode {
  const start = skipSpaces(text, from);
  const quoted = /^(?:"[^"]*"|'[^']*')(?=\s*$|\s+[#;])/.exec(text.slice(start, to))?.[0];
  if (quoted === undefined) return bareValue(text, from, to, COMMENT);
  return { kind: "scalar", start, end: start + quoted.length, value: quoted.slice(1, -1), bare: false };
}
