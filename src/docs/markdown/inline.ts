/** How a stretch of text can be stressed. */
export type Style = "em" | "strong" | "del";

/**
 * A piece of running text. A string is plain text, whatever characters it holds, so a constraint's `Phrase` is a list
 * of these.
 */
export type Inline =
  | string
  | { code: string }
  | { entity: string }
  | { style: Style; inside: Inline[] }
  | { href: string; inside: Inline[] }
  | { break: "line" | "paragraph" };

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
