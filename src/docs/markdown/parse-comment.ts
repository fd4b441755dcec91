import { Lexer, Marked, type MarkedToken, type Token } from "marked";
import { asLabel, type Inline, plainText } from "./inline.js";
import { safeHref } from "./safe-href.js";
import { tidy } from "./tidy.js";

const MARKUP = /[\\`*_~[<&@]|:\/\/|www\.| \n/i;
const ENTITY = /(&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});)/i;
const FENCE = /^ *(?:`{3,}(?=[^`]*$)|~{3,})/;
/** An item of a list, a heading or a row of a table. */
const OWN_LINE = /^\s*(?:(?:[-*+•]|\d{1,3}[.)]|#{1,6})\s|\|)/;

let parser: Marked | undefined;

/**
 * Reads a comment as inline Markdown. HTML, and a link that could run, stay the text that they are. Of the blocks that
 * long descriptions have, paragraphs are kept, an item of a list keeps its own line, and fenced lines become code.
 */
export function parseComment(comment: string): Inline[] {
  const pieces: Inline[][] = [];
  let lines: string[] = [];
  const end = (kind: "line" | "paragraph") => {
    pieces.push(parseLines(lines.join("\n")), [{ break: kind }]);
    lines = [];
  };
  const all = comment.split(/\r\n?|\n/);
  let fence: string | undefined;
  for (const [at, line] of all.entries()) {
    if (fence !== undefined) {
      if (line.trim().startsWith(fence)) fence = void end("paragraph");
      else pieces.push([{ code: line.replaceAll("\t", "  ").trimEnd() }, { break: "line" }]);
      continue;
    }
    const opening = FENCE.exec(line)?.[0].trim();
    if (opening && all.some((later, index) => index > at && later.trim().startsWith(opening))) fence = opening;
    if (fence !== undefined || line.trim() === "") end("paragraph");
    else {
      if (OWN_LINE.test(line)) end("line");
      lines.push(line);
    }
  }
  end("line");
  return tidy(pieces.flat());
}

function parseLines(text: string): Inline[] {
  if (!MARKUP.test(text)) return [text];
  return fromTokens(Lexer.lexInline(text, withoutHtml()));
}

/** The blocks of a Markdown text, in which HTML is text. */
export function lexBlocks(text: string): Token[] {
  return Lexer.lex(text, withoutHtml());
}

function withoutHtml(): Marked["defaults"] {
  parser ??= new Marked({ tokenizer: { tag: () => undefined, html: () => undefined } });
  return parser.defaults;
}

/** The text of inline tokens. */
export function fromTokens(tokens: Token[]): Inline[] {
  return (tokens as MarkedToken[]).flatMap(fromToken);
}

function fromToken(token: MarkedToken): Inline | Inline[] {
  switch (token.type) {
    case "escape":
      return token.text;
    case "codespan":
      return { code: token.text };
    case "br":
      return { break: "line" };
    case "em":
    case "strong":
    case "del": {
      // The stars of a glob such as **/*.js, and the tildes of ~/a:~/b, are not meant as markup.
      const isMeant = !/^[/.]|\/$/.test(token.text) && !/^~[^~]/.test(token.raw);
      const mark = token.raw.slice(0, (token.raw.length - token.text.length) / 2);
      const inside = fromTokens(token.tokens);
      return isMeant ? { style: token.type, inside } : [mark, ...inside, mark];
    }
    case "link":
    case "image": {
      const href = safeHref(token.href);
      if (href === undefined) return token.raw;
      // A page must work offline, so an image is a link to it.
      const inside = /^!?\[/.test(token.raw) ? asLabel(fromTokens(token.tokens)) : [token.text];
      return { href, inside: plainText(inside).trim() === "" ? [href] : inside };
    }
    default:
      return token.raw.split(ENTITY).map((part, index) => (index % 2 === 0 ? part : { entity: part }));
  }
}
