import type { Document } from "../../formats/document.js";
import type { DocumentFormat } from "../../formats/formats.js";
import type { Comment } from "../../formats/tree/comments.js";
import { wordsIn } from "../remarks.js";
import { isMarked, RULE_LINE, sectionIn } from "./description.js";
import { assignmentIn } from "./split-code.js";

/** `--- Mail ---`, `## Mail ##`. */
const FRAMED = /^\s*(?:[-*~─]{3,}|[=#]{2,}|- (?=.* -$))\s*([^-=*~─#<>\s].*?)\s*(?:[-*~─]{3,}|[=#]{2,}| -)$/;
/** A few words that are no sentence. */
const TITLE = /^[\p{L}\d][^:]{0,60}(?<![.,;])$/u;
const SHORT_TITLE = /^[A-Z][\w/.&-]*(?: [\w/.&()-]+){0,2}$/;
const COMMENT_BESIDE = /[:=].*\s(?:#|\/[/*]) /;

/** A comment that names the keys below it. */
interface Heading {
  title: string;
  start: number;
  /** It reaches to the next heading, unless this says otherwise. */
  end?: number;
  column: number;
}

/** The lines of some comments without their marks, and with their indentation. */
export function linesOf(comments: readonly Comment[], { text: file }: Document): string[] {
  return comments.flatMap(({ start, text }) =>
    file.startsWith("/*", start)
      ? text.split("\n").map((line) => ` ${line.replace(/^\s*\*+/, "").trim()}`.trimEnd())
      : [text.replace(file[start] === "/" ? /^\/+/ : /^[#;]+/, "").trimEnd()],
  );
}

/** The comments that have their lines to themselves, in runs that no other line breaks. */
export function commentBlocks(document: Document): Comment[][] {
  const blocks: Comment[][] = [];
  let lastLine = -1;
  for (const comment of document.comments) {
    const { line, column, endLine } = document.spanOf(comment);
    const before = document.lineText(line).slice(0, column - 1);
    if (before.trim() !== "") continue;
    if (line === lastLine + 1) blocks.at(-1)?.push(comment);
    else blocks.push([comment]);
    lastLine = endLine;
  }
  return blocks;
}

/** The headings of a file. Each is the group of the keys below it, and the description of none. */
export class Headings {
  private readonly headings: Heading[] = [];
  private readonly comments = new Set<Comment>();

  constructor(
    private readonly document: Document,
    private readonly format: DocumentFormat,
  ) {
    const drawn: Heading[] = [];
    for (const block of commentBlocks(document)) {
      const heading = this.drawnHeading(block) ?? this.plainHeading(block);
      if (heading) drawn.push(heading);
      for (const comment of block) {
        const title = sectionIn(this.lineOf(comment));
        if (title) this.headings.push(this.headingAt(comment, title));
      }
    }
    // One alone is the title of the file, and the tags of a tool know best.
    if (drawn.length > 1 && this.headings.length === 0) this.headings = drawn;
  }

  /** Tells whether a comment is a heading, or a part of one. */
  has(comment: Comment): boolean {
    return this.comments.has(comment);
  }

  /** The group of a key at an offset. A heading before `from` is that of another block. */
  groupAt(at: number, column: number, from = -1): string | undefined {
    const reaches = ({ start, end = Infinity }: Heading) => start < at && at < end;
    const heading = this.headings.findLast((one) => one.column === column && reaches(one));
    return heading && heading.start > from ? heading.title : undefined;
  }

  /** A title that is underlined, boxed or framed. All down to the last rule is about the section. */
  private drawnHeading(block: Comment[]): Heading | undefined {
    const texts = block.map(({ start, end }) => this.document.text.slice(start, end).trim());
    const lines = block.map((comment) => this.lineOf(comment).trim());
    const isRule = (index: number) =>
      RULE_LINE.test(lines[index] ?? "") || /^(?:#{4,}|;{4,})$/.test(texts[index] ?? "");
    const framed = (index: number) => (FRAMED.exec(lines[index] ?? "") ?? FRAMED.exec(texts[index] ?? ""))?.[1];
    const first = lines.findIndex((line, index) => line !== "" && !isRule(index));
    const last = lines.findLastIndex((_, index) => isRule(index) || framed(index));
    const title = framed(first) ?? lines[first]?.replace(/\s*[#:;]+$/, "") ?? "";
    const inside = lines.slice(first, last + 1);
    const isKeys = inside.some((line) => isMarked(line) || assignmentIn(line, this.format));
    if (first < 0 || last < first || isKeys || !TITLE.test(title)) return undefined;
    for (const comment of block.slice(0, last + 1)) this.comments.add(comment);
    return this.headingAt(block[first] as Comment, title);
  }

  /** `# Database` above `DB_HOST` and `DB_PORT`: a short line that fits the second key as well, or above keys with their own comments. */
  private plainHeading(block: Comment[]): Heading | undefined {
    const { document, format } = this;
    const comment = block[0] as Comment;
    const title = this.lineOf(comment).trim();
    const { line } = document.spanOf(comment);
    if (block.length > 1 || !SHORT_TITLE.test(title)) return undefined;
    if (line > 1 && document.lineText(line - 1).trim() !== "") return undefined;
    const [first = [], second = []] = [1, 2].map((below) => {
      const assignment = assignmentIn(document.lineText(line + below), format);
      return assignment ? wordsIn(assignment.key) : [];
    });
    const arePrefixed = first.length > 1 && second.length > 1 && first[0] === second[0];
    const namesFirst = wordsIn(title).some((word) => first.includes(word) && !second.includes(word));
    const namesPrefix = wordsIn(title).length === 1 || wordsIn(title).includes(first[0] ?? "");
    const areDescribed = [1, 2].every((below) => COMMENT_BESIDE.test(document.lineText(line + below)));
    if (namesFirst || !((arePrefixed && namesPrefix) || areDescribed)) return undefined;

    this.comments.add(comment);
    const blank = /\n[ \t]*\r?\n|$/g;
    blank.lastIndex = comment.start;
    return { ...this.headingAt(comment, title), end: blank.exec(document.text)?.index ?? Infinity };
  }

  private headingAt(comment: Comment, title: string): Heading {
    return { title, start: comment.start, column: this.document.spanOf(comment).column };
  }

  private lineOf(comment: Comment): string {
    return linesOf([comment], this.document)[0] ?? "";
  }
}
