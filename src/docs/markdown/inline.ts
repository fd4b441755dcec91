import { visible } from "../../base/text.js";

/** How a stretch of text can be stressed. */
export type TextStyle = "em" | "strong" | "del";

/**
 * A piece of running text. A string is plain text, whatever characters it holds, so a constraint's `Phrase` is a list
 * of these.
 */
export type Inline =
  | string
  | { code: string }
  | { entity: string }
  | { style: TextStyle; inside: Inline[] }
  | { href: string; inside: Inline[] }
  | { break: "line" | "paragraph" };

/** What Markdown calls a block: a part of a text that has lines of its own. */
export type Passage =
  | { paragraph: Inline[] }
  /** `start` is the first number of a numbered list. */
  | { list: Passage[][]; start?: number | undefined }
  /** `isOwn` if specdir wrote the code. */
  | { fence: string; language: string; isOwn?: boolean }
  | { quote: Passage[] }
  /** The first row is the header. */
  | { table: Inline[][][] }
  /** Hidden behind its summary until the reader opens it. */
  | { fold: string; inside: Passage[] };

/** A list of texts. */
export function bullets(items: readonly Inline[][]): Passage {
  return { list: items.map((paragraph) => [{ paragraph }]) };
}

/** Tells whether an item of a list is a line, perhaps with a list under it, and so needs no blank lines. */
export function isTight([first, second, ...others]: readonly Passage[]): boolean {
  if (first === undefined || second === undefined) return true;
  return "paragraph" in first && "list" in second && (second.start ?? 1) === 1 && others.length === 0;
}

/** Tells whether a piece ends a line or a paragraph. */
export function isBreak(piece: Inline | undefined): piece is { break: "line" | "paragraph" } {
  return typeof piece === "object" && "break" in piece;
}

/** The words of a text without any markup. Entities are left out. */
export function plainText(pieces: readonly Inline[]): string {
  const wordsOf = (piece: Inline): string => {
    if (typeof piece === "string") return piece;
    return "code" in piece ? piece.code : "inside" in piece ? plainText(piece.inside) : "break" in piece ? " " : "";
  };
  return pieces.map(wordsOf).join("");
}

/** Puts a separator between texts, and `last` before the last: `a, b or c`. */
export function joinInline(texts: readonly (readonly Inline[])[], separator: Inline, last = separator): Inline[] {
  return texts.flatMap((text, at) => (at === 0 ? text : [at === texts.length - 1 ? last : separator, ...text]));
}

/** A text on one line and without links, as a heading or the label of a link must be. */
export function asLabel(pieces: readonly Inline[]): Inline[] {
  return pieces.flatMap((piece) => {
    if (typeof piece === "string" || !("inside" in piece)) return isBreak(piece) ? " " : piece;
    return "href" in piece ? asLabel(piece.inside) : { ...piece, inside: asLabel(piece.inside) };
  });
}

/**
 * Gives a text the one form that the writers count on: neighbouring texts and codes are one, hidden characters are
 * spelt out, spaces are single, and no line starts or ends with a space or is empty.
 */
export function tidy(pieces: readonly Inline[]): Inline[] {
  const result: Inline[] = [];
  const joined = join(pieces);
  for (const [at, piece] of joined.entries()) {
    const last = result.at(-1);
    if (typeof piece === "string") {
      let text = visible(piece.replace(/[ \t\r\n]+/g, " "));
      if (last === undefined || isBreak(last)) text = text.trimStart();
      if (at === joined.length - 1 || isBreak(joined[at + 1])) text = text.trimEnd();
      if (text !== "") result.push(text);
    } else if (!isBreak(piece)) result.push("code" in piece ? { code: visible(piece.code) } : piece);
    else if (isBreak(last)) result[result.length - 1] = last.break === "line" ? piece : last;
    else if (last !== undefined) result.push(piece);
  }
  return isBreak(result.at(-1)) ? result.slice(0, -1) : result;
}

function join(pieces: readonly Inline[]): Inline[] {
  const joined: Inline[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (piece === "" || (isCode(piece) && piece.code === "")) continue;
    if (typeof piece === "string" && typeof last === "string") joined[joined.length - 1] = last + piece;
    else if (isCode(piece) && isCode(last)) joined[joined.length - 1] = { code: last.code + piece.code };
    else joined.push(piece);
  }
  return joined;
}

function isCode(piece: Inline | undefined): piece is { code: string } {
  return typeof piece === "object" && "code" in piece;
}
