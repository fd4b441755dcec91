// Control characters, line and paragraph separators, and the marks that reorder or hide text on a terminal.
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;
const PLAIN = /^[ !#-[\]-~]*$/;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const QUOTE_WIDTH = 80;

/** Spells out the characters that a terminal would obey or hide. */
export function visible(text: string): string {
  return text.replace(
    INVISIBLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Puts a user's text in quotes for a message, cut short if it is long. */
export function quote(text: string): string {
  if (text.length > QUOTE_WIDTH) return `${visible(JSON.stringify(text.slice(0, QUOTE_WIDTH - 20)))}…`;
  return PLAIN.test(text) ? `"${text}"` : visible(JSON.stringify(text));
}

/** Writes a count with a comma between its thousands. */
export function formatCount(count: number): string {
  return count < 1000 ? String(count) : String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Words a count: `1 file`, `1,200 files`. */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Words a list: `a, b or c`. */
export function joinWords(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** A pattern that matches just this text. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
