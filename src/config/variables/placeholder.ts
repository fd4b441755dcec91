/** `${NAME}`, `${env:NAME}` or `${NAME:-fallback}`. */
export interface Placeholder {
  name: string;
  fallback?: Piece[];
}

/** A stretch of a text that may have placeholders. */
export type Piece = string | Placeholder;

const OPENING = /\$\{(?:env:)?([\w.]+)(\}|:-)/y;
const DEEPEST = 32;

/** Splits a text at its placeholders; `undefined` if a `${` starts none. `$${` is a literal `${`. */
export function parsePlaceholders(text: string): Piece[] | undefined {
  const open: Piece[][] = [[]];
  // Braces inside a fallback, as in `${A:-{"a":1}}`, come in pairs.
  const braces = [0];
  const marks = /\$\$?\{|[{}]/g;
  let at = 0;
  for (let mark; (mark = marks.exec(text)); at = marks.lastIndex) {
    const pieces = open.at(-1) as Piece[];
    const depth = open.length - 1;
    pieces.push(text.slice(at, mark.index));
    if (mark[0] === "${") {
      OPENING.lastIndex = mark.index;
      const [, name, end] = OPENING.exec(text) ?? [];
      if (name === undefined || depth === DEEPEST) return undefined;
      marks.lastIndex = OPENING.lastIndex;
      if (end === "}") pieces.push({ name });
      else pieces.push({ name, fallback: (open[depth + 1] = []) });
      braces[depth + 1] = 0;
    } else if (mark[0] === "}" && depth > 0 && braces[depth] === 0) open.pop();
    else {
      braces[depth] = (braces[depth] as number) + (mark[0] === "}" ? -1 : 1);
      pieces.push(mark[0].slice(-2));
    }
  }
  return open.length > 1 ? undefined : [...(open[0] as Piece[]), text.slice(at)].filter((piece) => piece !== "");
}

/** Every name in some pieces, those in fallbacks too. */
export function namesIn(pieces: readonly Piece[]): string[] {
  return pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.name, ...namesIn(piece.fallback ?? [])]));
}
