import { Lexer, Marked, type MarkedToken, type Token } from "marked";
import { visible } from "../../base/text.js";
import { asLabel, type Inline, type Passage, plainText, tidy } from "./inline.js";

const MARKUP = /[\\`*_~[<&@]|:\/\/|www\.| \n/i;
const ENTITY = /(&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});)/i;
const FENCE = /^ *(?:`{3,}(?=[^`]*$)|~{3,})/;
/** An item of a list, a heading or a row of a table. */
const OWN_LINE = /^\s*(?:(?:[-*+•]|\d{1,3}[.)]|#{1,6})\s|\|)/;

const SAFE_ADDRESS = /^(?:(?:https?|ftp):\/\/|mailto:|[^:&\\]*(?:[/?#]|$))/i;
const MAX_NESTING = 8;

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
      if (line.trim().startsWith(fence)) {
        fence = undefined;
        end("paragraph");
      } else pieces.push([{ code: line.replaceAll("\t", "  ").trimEnd() }, { break: "line" }]);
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

function withoutHtml(): Marked["defaults"] {
  parser ??= new Marked({ tokenizer: { tag: () => undefined, html: () => undefined } });
  return parser.defaults;
}

/** The text of inline tokens. */
function fromTokens(tokens: Token[]): Inline[] {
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

/**
 * The address of a link, spelt so that it means the same in Markdown, in a table and in HTML; `undefined` unless it is
 * relative or leads to the web or to mail.
 */
function safeHref(written: string): string | undefined {
  const href = written.trim().replaceAll("&amp;", "&");
  if (href === "" || !SAFE_ADDRESS.test(href)) return undefined;
  const encode = (text: string) => Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&");
  // eslint-disable-next-line no-control-regex
  return href.replace(/[\s\0-\x1f\x7f-\x9f"()<>[\\\]`{|}]|(?<=&#?\w{1,32});/g, encode);
}

/** Reads a comment as Markdown with paragraphs, lists, code, quotes and tables. HTML stays the text that it is. */
export function parsePassages(comment: string): Passage[] {
  // One line is inline Markdown, as in a table: "1. of the month" starts no list.
  if (/[\r\n]/.test(comment.trim())) return fromBlocks(Lexer.lex(comment, withoutHtml()), 0);
  return paragraphOf(parseComment(comment));
}

function paragraphOf(pieces: Inline[]): Passage[] {
  const paragraph = tidy(pieces);
  return paragraph.length > 0 ? [{ paragraph }] : [];
}

function fromBlocks(tokens: Token[], depth: number): Passage[] {
  return (tokens as MarkedToken[]).flatMap((token): Passage[] => {
    if (depth > MAX_NESTING) return paragraphOf([token.raw]);
    switch (token.type) {
      case "paragraph":
      case "text":
        return paragraphOf(fromTokens(token.tokens ?? [token]));
      // The page's own headings are its keys.
      case "heading":
        return token.text.trim() === "" ? [] : paragraphOf([{ style: "strong", inside: fromTokens(token.tokens) }]);
      case "code": {
        const lines = token.text.split("\n").map((line) => visible(line.replaceAll("\t", "  ").trimEnd()));
        const fence = lines.join("\n").replace(/^\n+|\n+$/g, "");
        return fence === "" ? [] : [{ fence, language: /^[\w+#.-]*/.exec(token.lang ?? "")?.[0] ?? "" }];
      }
      case "list": {
        const list = token.items.map((item) => fromBlocks(item.tokens, depth + 1)).filter((item) => item.length > 0);
        return list.length === 0 ? [] : [{ list, start: token.ordered ? Number(token.start) : undefined }];
      }
      case "blockquote": {
        const quote = fromBlocks(token.tokens, depth + 1);
        return quote.length === 0 ? [] : [{ quote }];
      }
      case "table":
        return [{ table: [token.header, ...token.rows].map((row) => row.map((cell) => fromTokens(cell.tokens))) }];
      default:
        return [];
    }
  });
}
