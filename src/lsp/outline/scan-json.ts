import type { Outline } from "./outline.js";
import { QUOTED, sticky } from "./patterns.js";
import { type Dialect, scanBrackets } from "./scan-brackets.js";

/** White space and comments. */
export const JSON_GAP = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$))*/y;

const JSON_DIALECT: Dialect = {
  gap: JSON_GAP,
  word: sticky(QUOTED, String.raw`[^\s"'{}[\],:/]+`),
  separator: /\s*:/y,
};

/** Outlines JSON, with or without comments. */
export function scanJson(outline: Outline): void {
  const start = outline.skip(JSON_DIALECT.gap, 0);
  const word = outline.match(JSON_DIALECT.word, start);
  if (word) outline.value(outline.top, word);
  else scanBrackets(outline, JSON_DIALECT, outline.top, start, outline.text.length);
}
