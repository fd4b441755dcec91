import type { MarkedToken, Token } from "marked";
import { visible } from "../../base/text.js";
import { fromTokens, lexBlocks, parseComment } from "./parse-comment.js";
import type { Passage } from "./passage.js";
import { tidy } from "./tidy.js";

const MAX_NESTING = 8;

/** Reads a comment as Markdown with paragraphs, lists, code, quotes and tables. HTML stays the text that it is. */
export function parsePassages(comment: string): Passage[] {
  // One line is inline Markdown, as in a table: "1. of the month" starts no list.
  if (/[\r\n]/.test(comment.trim())) return fromBlocks(lexBlocks(comment), 0);
  return paragraphOf(parseComment(comment));
}

function paragraphOf(pieces: ReturnType<typeof parseComment>): Passage[] {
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
