import { visible } from "../../base/text.js";
import { type Inline, isBreak } from "./inline.js";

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
