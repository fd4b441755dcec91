import { asLabel, type Inline, isBreak, isTight, type Passage, type TextStyle, tidy } from "./inline.js";
import { writeTable } from "./table.js";
import { escapeHtml } from "./write-html.js";

/** Where a text is to stand. Only `prose` may take several lines. */
export type MarkdownPlace = "prose" | "cell" | "heading";

const MARKS: Record<TextStyle, string> = { em: "_", strong: "**", del: "~~" };
const SPECIAL = /[`*~[\]|$<]|\\(?![a-z\d])|(?<![a-z\d])_|_(?![a-z\d])|&(?=#?\w+;)|\{(?=[{%])/gi;
const ENTITIES: Record<string, string> = { "<": "&lt;", "&": "&amp;" };
const AUTOLINK = /^(?:[a-z]+:\/\/[^\s&]+|mailto:[\w.+-]+@[a-z\d]+(?:[.-][a-z\d]+)+)$/i;
const WORD = /[^\s!-/:-@[-`{-~]/;
// Built when it is needed, because a literal with \p{…} slows every start.
let letter: RegExp | undefined;
let punctuation: RegExp | undefined;

// Prettier lays out the code of these languages in its own way.
const FORMATTED = /^(?:ya?ml|json.?|[cm]?[jt]sx?|javascript|typescript|s?css|less|html|vue|graphql|mdx?|markdown)$/;

/** Writes a text as Markdown that means just that where it stands, and that Prettier leaves as it is. */
export function writeMarkdown(pieces: readonly Inline[], place: MarkdownPlace): string {
  const text = write(place === "heading" ? asLabel(pieces) : pieces, place, []);
  if (place === "heading") return text.replace(/(?<=^| )#+$/, "\\$&");
  // What would start a list, a quote, a heading or a table.
  return place === "prose" ? text.replace(/^(\d+(?=[.)](?: |\\?$))|(?=[-+#>=:]))/gm, "$1\\") : text;
}

/** `around` has the styles that the text is already in, and `link` if it is a label. */
function write(given: readonly Inline[], place: MarkdownPlace, around: readonly (TextStyle | "link")[]): string {
  const pieces = tidy(given);
  const written = pieces.map((piece, at) => {
    if (typeof piece === "string") return escapeText(piece, pieces[at + 1]);
    if ("code" in piece) return writeCode(piece.code, place);
    if ("entity" in piece) return piece.entity;
    if ("break" in piece) return writeBreak(piece.break, place);
    if ("href" in piece) return writeLink(piece.href, piece.inside, place, around);
    const mark = around.includes(piece.style) ? undefined : markOf(piece, pieces[at - 1], pieces[at + 1], around);
    return mark && mark + write(piece.inside, place, [...around, piece.style]) + mark;
  });
  if (!written.includes(undefined)) return written.join("");
  // Markdown has no safe way to stress these stretches, so they keep their words alone.
  const plain = pieces.flatMap((piece, at) => (written[at] === undefined ? (piece as Styled).inside : piece));
  return write(plain, place, around);
}

function escapeText(text: string, next?: Inline): string {
  const escaped = text.replace(SPECIAL, (character) => ENTITIES[character] ?? `\\${character}`);
  return typeof next === "object" && "href" in next ? escaped.replace(/!$/, "\\!") : escaped;
}

function writeBreak(kind: "line" | "paragraph", place: MarkdownPlace): string {
  if (place === "prose") return kind === "line" ? "\\\n" : "\n\n";
  return kind === "line" ? "<br>" : "<br><br>";
}

function writeCode(code: string, place: MarkdownPlace): string {
  // Parsers disagree on whether a cell ends at the pipe in `\\|`, so no code span can hold a backslash before a pipe.
  if (place === "cell" && code.includes("\\|")) return `<code>${code.replace(/[^\w,./=?^()+-]|_/gu, toEntity)}</code>`;
  const runs = new Set(code.match(/`+/g));
  let fence = "`";
  while (runs.has(fence)) fence += "`";
  const space = /^`|`$|^ .*[^ ].* $/.test(code) ? " " : "";
  return fence + space + (place === "cell" ? code.replaceAll("|", "\\|") : code) + space + fence;
}

function toEntity(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

function writeLink(
  href: string,
  inside: Inline[],
  place: MarkdownPlace,
  around: readonly (TextStyle | "link")[],
): string {
  const label = asLabel(inside);
  const address = href.replace(/^mailto:/, "");
  if (label.length === 1 && label[0] === address && AUTOLINK.test(href)) return `<${address}>`;
  return `[${write(label, place, [...around, "link"])}](${href})`;
}

type Styled = Extract<Inline, { style: TextStyle }>;

/** The mark that Prettier gives a style between these neighbours; `undefined` if a parser might not take it for one. */
function markOf(piece: Styled, before: Inline | undefined, after: Inline | undefined, around: readonly string[]) {
  letter ??= new RegExp("^[\\p{L}\\p{N}]$", "u");
  punctuation ??= new RegExp("^\\p{P}$", "u");
  const inside = tidy(piece.inside);
  if (inside.length === 0 || inside.some(isBreak) || JSON.stringify(inside).includes("\\\\")) return undefined;
  let isInWord = false;
  for (const [outer, inner] of [
    [edgeOf(before, -1), edgeOf(inside[0], 0)],
    [edgeOf(after, 0), edgeOf(inside.at(-1), -1)],
  ] as const) {
    if (/[*_~\\]/.test(outer)) return undefined;
    if (!WORD.test(outer) || punctuation.test(outer)) continue;
    if (!letter.test(outer) || !letter.test(inner) || around.length > 0) return undefined;
    isInWord = true;
  }
  // Inside a word, Prettier changes the marks of what is nested.
  if (isInWord && inside.some((part) => typeof part !== "string")) return undefined;
  return isInWord && piece.style === "em" ? "*" : MARKS[piece.style];
}

/** The first or last character that a piece is written with, as far as it matters to a mark beside it. */
function edgeOf(piece: Inline | undefined, end: 0 | -1): string {
  if (typeof piece === "string") return piece.at(end) ?? " ";
  return piece === undefined ? " " : "style" in piece ? "*" : ".";
}

/** Writes passages for a page, where Prettier must leave them as they are. */
export function passagesForPage(passages: readonly Passage[]): string {
  return passagesAsMarkdown(passages, true);
}

/** Writes passages as Markdown. Only a fold needs HTML. */
export function passagesAsMarkdown(passages: readonly Passage[], guardsCode = false): string {
  let isSecondList = false;
  const texts = passages.map((passage, at) => {
    const before = passages[at - 1];
    // Two lists in a row are one, unless their marks differ.
    isSecondList = isList(passage) && isList(before) && isNumbered(passage) === isNumbered(before) && !isSecondList;
    return asMarkdown(passage, isSecondList, guardsCode);
  });
  return texts.join("\n\n");
}

type List = Extract<Passage, { list: unknown }>;

const isList = (passage: Passage | undefined): passage is List => passage !== undefined && "list" in passage;
const isNumbered = ({ start }: List) => start !== undefined;

function asMarkdown(passage: Passage, isSecondList: boolean, guardsCode: boolean): string {
  const inner = (passages: readonly Passage[]) => passagesAsMarkdown(passages, guardsCode);
  if ("paragraph" in passage) return writeMarkdown(passage.paragraph, "prose");
  if ("quote" in passage) return inner(passage.quote).replace(/^/gm, "> ").replace(/^> $/gm, ">");
  if ("table" in passage) return writeTable(passage.table.map((row) => row.map((cell) => writeMarkdown(cell, "cell"))));
  if ("fold" in passage)
    return `<details>\n<summary>${escapeHtml(passage.fold)}</summary>\n\n${inner(passage.inside)}\n\n</details>`;
  if ("fence" in passage) {
    const longest = (passage.fence.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const mark = "`".repeat(longest + 1);
    // It leaves YAML alone that is written as specdir does.
    const isExposed = FORMATTED.test(passage.language) && !(passage.isOwn && passage.language === "yaml");
    const guard = guardsCode && isExposed ? "<!-- prettier-ignore -->\n" : "";
    return `${guard}${mark}${passage.language}\n${passage.fence}\n${mark}`;
  }
  const { list, start } = passage;
  const items = list.map((item, at) => {
    const mark = start === undefined ? (isSecondList ? "* " : "- ") : `${start + at}${isSecondList ? ")" : "."} `;
    const text = isTight(item) ? item.map((part) => inner([part])).join("\n") : inner(item);
    return mark + text.replace(/\n(?=.)/g, `\n${" ".repeat(mark.length)}`);
  });
  return items.join(list.every(isTight) ? "\n" : "\n\n");
}
