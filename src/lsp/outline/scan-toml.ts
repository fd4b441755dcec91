import { type OutlineNode, type TextOutline, QUOTED, REST_OF_LINE, SPACES, sticky, type Word } from "./outline.js";
import { type Dialect, scanBrackets } from "./scan-brackets.js";

const KEY = sticky(QUOTED, String.raw`[^\s"'{}[\],=#.]+`);
const DOT = /[ \t]*\.[ \t]*/y;
const OPENING = /\[\[?[ \t]*/y;

const TOML: Dialect = {
  gap: /(?:\s+|#[^\r\n]*)*/y,
  word: sticky(
    String.raw`"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"{3,5}|'''[^]*?'{3,5}`,
    QUOTED,
    String.raw`(?:\d{4}-\d\d-\d\d (?=\d))?[^\s"'{}[\],=#]+`,
  ),
  separator: /[ \t]*=[ \t]*/y,
  key: (outline, owner, start) => dottedKey(outline, owner, start, { isInline: true }),
};

/** Outlines TOML. */
export function scanToml(outline: TextOutline): void {
  const { text } = outline;
  let table = outline.top;
  for (let at = outline.skip(TOML.gap, 0); at < text.length; at = outline.skip(TOML.gap, at)) {
    const opening = outline.match(OPENING, at);
    if (opening) {
      const isList = text[at + 1] === "[";
      const { member } = dottedKey(outline, outline.top, opening.end, { role: isList ? "list header" : "header" });
      table = isList ? member.child() : member;
    } else {
      const { member, end } = dottedKey(outline, table, at, {});
      const start = outline.match(TOML.separator, end)?.end;
      const word = start === undefined ? undefined : outline.match(TOML.word, start);
      if (word) outline.value(member, word);
      else if (start !== undefined && /[[{]/.test(text.charAt(start))) {
        at = scanBrackets(outline, TOML, member, start, text.length);
        continue;
      }
      at = word?.end ?? end;
    }
    at = outline.skip(REST_OF_LINE, at);
  }
}

function dottedKey(outline: TextOutline, owner: OutlineNode, start: number, more: Partial<Word>) {
  let member = owner;
  let end = start;
  for (let part = outline.match(KEY, outline.skip(SPACES, start)); part;) {
    // A header that goes through a list of tables means its last item.
    member = outline.key(member.children.get(member.children.size - 1) ?? member, part, more);
    end = part.end;
    const dot = outline.match(DOT, end);
    part = dot && outline.match(KEY, dot.end);
  }
  return { member, end };
}
