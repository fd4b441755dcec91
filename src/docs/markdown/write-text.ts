import { type Inline, type Passage, tidy } from "./inline.js";
import { textWidth } from "./table.js";

/** How text is laid out for a terminal. */
export interface TextOptions {
  /** 80 if left out. Code is never broken. */
  width?: number | undefined;
  /** Gives a text a style. Without it, the text stays plain. */
  paint?: ((style: "bold" | "cyan" | "dim", text: string) => string) | undefined;
}

const NAMED: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", nbsp: " " };
// Neither is left in a text after `tidy`.
const [SPACE, LINE] = ["\0", "\n"];

/** Writes passages for a terminal. */
export function passagesAsText(passages: readonly Passage[], options: TextOptions = {}, gap = "\n\n"): string {
  return passages.map((passage) => asText(passage, options)).join(gap);
}

function asText(passage: Passage, options: TextOptions): string {
  const { width = 80, paint = (_, text) => text } = options;
  const indented = (mark: string, inside: readonly Passage[], gap?: string) => {
    const text = passagesAsText(inside, { ...options, width: width - mark.length }, gap);
    return mark + text.replace(/\n(?=.)/g, `\n${mark.replace(/[^|]/g, " ")}`);
  };
  if ("paragraph" in passage) return wrap(flatten(passage.paragraph, paint), width);
  if ("fence" in passage) return passage.fence.replace(/^.+$/gm, (line) => `    ${paint("dim", line)}`);
  if ("quote" in passage) return indented("| ", passage.quote);
  if ("fold" in passage) return passagesAsText(passage.inside, options);
  if ("table" in passage)
    return passage.table
      .map((row) => wrap(row.map((cell) => flatten(cell, paint)).join(`${SPACE}|${SPACE}`), width))
      .join("\n");
  const { list, start } = passage;
  return list.map((item, at) => indented(start === undefined ? "- " : `${start + at}. `, item, "\n")).join("\n");
}

/** The text with `SPACE` wherever a line may end. */
function flatten(pieces: readonly Inline[], paint: NonNullable<TextOptions["paint"]>): string {
  const wordsOf = (piece: Inline): string => {
    if (typeof piece === "string") return piece.replaceAll(" ", SPACE);
    if ("code" in piece) return paint("cyan", piece.code);
    if ("entity" in piece) return NAMED[piece.entity.slice(1, -1)] ?? piece.entity;
    if ("break" in piece) return piece.break === "line" ? LINE : LINE + LINE;
    const inside = flatten(piece.inside, paint);
    if ("style" in piece) return piece.style === "strong" ? paint("bold", inside) : inside;
    return piece.href.endsWith(inside) || piece.href.startsWith("#") ? inside : `${inside}${SPACE}(${piece.href})`;
  };
  return tidy(pieces).map(wordsOf).join("");
}

function wrap(text: string, width: number): string {
  // eslint-disable-next-line no-control-regex
  const columns = (part: string) => textWidth(part.replace(/\x1b\[\d+m/g, ""));
  const lines = text.split(LINE).flatMap((line) => {
    const filled: string[] = [];
    for (const word of line.split(SPACE)) {
      const longer = `${filled.at(-1)} ${word}`;
      if (filled.length > 0 && columns(longer) <= width) filled[filled.length - 1] = longer;
      else filled.push(word);
    }
    return filled;
  });
  return lines.join("\n");
}
