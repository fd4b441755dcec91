// The pieces of the scanners' patterns. All are sticky, and none backtracks over more than a line.

// A quote that a letter follows opens the next text: the one before it was never closed.
const CLOSED = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"(?!\w)|'[^'\r\n]*(?:''[^'\r\n]*)*'(?!\w)`;
// One that is being typed ends with the word at the caret, so that completing it keeps the rest of the line.
const UNCLOSED = String.raw`["'][^\0\r\n]*(?:\0[\w.-]*)?`;

/** The source of a pattern for a text in quotes on one line, closed or not. */
export const QUOTED = `${CLOSED}|${UNCLOSED}`;

/** A sticky pattern that matches any of these. */
export function sticky(...sources: string[]): RegExp {
  return new RegExp(sources.join("|"), "y");
}

export const SPACES = /[ \t\ufeff]*/y;
export const REST_OF_LINE = /[^\r\n]*(?:\r\n?|\n|$)/y;
