import { bareValue, skipSpaces } from "../text/line-value.js";
import type { ScalarNode } from "../tree/node.js";

const COMMENTS = {
  /** Each `#` starts a comment. */
  comment: /#|\s;/,
  /** Only a `#` that stands alone does. */
  text: /\s#(?![^\s#])|\s;/,
  /** Only configparser continues a value, and to it a `;` is text. */
  continued: /\s#(?![^\s#])/,
};

/** What ends a value without quotes. */
export type IniComments = keyof typeof COMMENTS;

/** Tells whether a value opens a double quote that it does not close. A lone `'` may be an apostrophe. */
export function isUnclosed({ bare, value }: ScalarNode): boolean {
  return bare && (value as string).lastIndexOf('"') === 0;
}

/** The value between two offsets of a line. Quotes around all of it are dropped, and a backslash is only a backslash. */
export function iniValue(text: string, from: number, to: number, comments: IniComments): ScalarNode {
  const start = skipSpaces(text, from);
  const [, quoted, after] = /^("[^"]*"|'[^']*')(\s*$|\s+[#;]|#)/.exec(text.slice(start, to)) ?? [];
  if (quoted === undefined || (after === "#" && comments !== "comment"))
    return bareValue(text, from, to, COMMENTS[comments]);
  return { kind: "scalar", start, end: start + quoted.length, value: quoted.slice(1, -1), bare: false };
}
