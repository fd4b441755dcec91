import type { Finding } from "../../base/finding.js";

/** `${NAME}` or `${env:NAME}`, perhaps with an operator as in bash; or `$NAME`. */
export interface Placeholder {
  name: string;
  /** `-` gives its word if the name is unset, `+` if it is set, and `?` makes an error of it. */
  operator?: "-" | "+" | "?";
  /** The operator has a colon, so that an empty value counts as unset. */
  hasColon?: boolean;
  word?: Piece[];
  /** It has no braces, and stays as it is written if the name is unset. */
  isBare?: boolean;
}

/** A stretch of a text that may have placeholders. */
export type Piece = string | Placeholder;

const OPENING = /\$\{(?:env:)?([\w.]+)(?:\}|(:?)([-+?]))/y;
const MARKS = /(?<!\\)(\\*)(\$\$?\{)|[{}]/g;
const SHELL_MARKS = /(?<!\\)(\\*)(\$\$?\{|\$\$|\$(?:[A-Za-z_]\w*)?)|[{}]/g;
const MAX_DEPTH = 32;

/** The finding for a placeholder in a spec that has no `expand`. */
export const UNDECIDED_PLACEHOLDER: Finding = {
  code: "syntax",
  message: "has a ${…}, which may be a placeholder to fill or a part of the text",
  hint: 'give the spec "expand": true to fill it, or "expand": false to keep it as text',
};

/**
 * Splits a text at its placeholders; `undefined` if a `${` starts none. `$${` and `\${` are a literal `${`. The value of
 * a variable `isShell`: it may also have `$NAME`, and `\$` is a literal `$`.
 */
export function parsePlaceholders(text: string, isShell = false): Piece[] | undefined {
  const top: Piece[] = [];
  // Braces inside a word, as in `${A:-{"a":1}}`, come in pairs.
  const open = [{ pieces: top, braces: 0 }];
  const marks = new RegExp(isShell ? SHELL_MARKS : MARKS);
  let at = 0;
  for (let match; (match = marks.exec(text)); at = marks.lastIndex) {
    const [whole, backslashes = "", mark = whole] = match;
    const level = open.at(-1) as (typeof open)[number];
    level.pieces.push(text.slice(at, match.index) + "\\".repeat(backslashes.length >> 1));
    const isEscaped = backslashes.length % 2 === 1;
    if (isEscaped && mark.length > 1) {
      level.pieces.push("$");
      marks.lastIndex -= mark.length - 1;
    } else if (mark === "${") {
      OPENING.lastIndex = marks.lastIndex - mark.length;
      const [, name, colon, operator] = OPENING.exec(text) ?? [];
      if (name === undefined || open.length > MAX_DEPTH) return undefined;
      marks.lastIndex = OPENING.lastIndex;
      const word: Piece[] = [];
      level.pieces.push(operator ? { name, operator: operator as "-", hasColon: colon === ":", word } : { name });
      if (operator) open.push({ pieces: word, braces: 0 });
    } else if (/^\$\w/.test(mark)) level.pieces.push({ name: mark.slice(1), isBare: true });
    else if (mark === "}" && open.length > 1 && level.braces === 0) open.pop();
    else {
      level.braces += mark === "}" ? -1 : mark.endsWith("{") ? 1 : 0;
      level.pieces.push(mark === "$${" ? "${" : mark);
    }
  }
  return open.length > 1 ? undefined : [...top, text.slice(at)].filter((piece) => piece !== "");
}

/** Tells whether a text has a placeholder in braces. */
export function hasPlaceholder(text: string): boolean {
  return text.includes("${") && (parsePlaceholders(text)?.some((piece) => typeof piece !== "string") ?? false);
}

/** What stands for a placeholder, given the value of its name: that value, other pieces, or `undefined` for an error. */
export function resolvePlaceholder(placeholder: Placeholder, value: string | undefined): string | Piece[] | undefined {
  const { name, operator, hasColon, word, isBare } = placeholder;
  const isSet = hasColon ? Boolean(value) : value !== undefined;
  if (operator === "+") return isSet ? word : [];
  if (isSet) return value;
  if (isBare) return [`$${name}`];
  return operator === "-" ? word : undefined;
}

/** Every name in some pieces, those in their words too. */
export function namesIn(pieces: readonly Piece[]): string[] {
  return pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.name, ...namesIn(piece.word ?? [])]));
}
