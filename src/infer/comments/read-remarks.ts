import { type Dict, getOwn, isDict, keepOrder, setOwn } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { Document } from "../../formats/document.js";
import { definitionOf, type DocumentFormat } from "../../formats/formats.js";
import { readDocument } from "../../formats/read-document.js";
import { type Comment, CommentIndex } from "../../formats/tree/comments.js";
import { type DictNode, entriesOf, type DictEntry, type Node, written } from "../../formats/tree/node.js";
import { type Remark, type Remarks, wordsIn } from "../remarks.js";
import { type CommentedCode, descriptionIn, isMarked, namedDescriptions } from "./description.js";
import { commentBlocks, Headings, linesOf } from "./headings.js";
import { assignmentIn, nestsByIndentation } from "./split-code.js";

/** Tells whether a text may have a whole number that is written as a fraction. */
export const HAS_WHOLE_FLOAT = /\d\.0*(?![\d.])|[\d.][eE][+-]?\d/;

/** Records what a file's comments, tags and spelling say about each part of `value`, which was read from it. */
export function readRemarks(document: Document, format: DocumentFormat, remarks: Remarks, value = document.value) {
  const hasComments = definitionOf(format).commentMark !== undefined && document.comments.length > 0;
  if (hasComments || document.tagged.length > 0 || HAS_WHOLE_FLOAT.test(document.text))
    new RemarkReader(document, format, remarks).visit(document.tree, value, []);
}

class RemarkReader {
  private readonly index: CommentIndex;
  private readonly headings: Headings;
  private readonly named: Map<string, Remark>;
  private readonly visited = new Set<unknown>();

  constructor(
    private readonly document: Document,
    private readonly format: DocumentFormat,
    private readonly remarks: Remarks,
  ) {
    this.index = new CommentIndex(document.text, document.comments);
    this.headings = new Headings(document, format);
    const blocks = commentBlocks(document);
    this.named = new Map(blocks.flatMap((block) => namedDescriptions(linesOf(block, document), format)));
  }

  visit(alias: Node, value: unknown, path: Path): void {
    const node = written(alias);
    if (this.visited.has(value)) return;
    if (node.kind === "list" && Array.isArray(value)) {
      this.visited.add(value);
      node.items.forEach((item, index) => this.visitMember(item, value, [...path, index]));
    } else if (node.kind === "dict" && isDict(value)) {
      this.visited.add(value);
      for (const entry of entriesOf(node)) {
        const at = [...path, entry.key];
        const remark = this.document.comments.length > 0 && this.remarkOf(entry, at, node);
        if (remark && Object.keys(remark).length > 0) this.remarks.add(value, entry.key, remark);
        this.visitMember(entry.node, value, at);
      }
    }
  }

  private visitMember(alias: Node, owner: object, path: Path): void {
    const node = written(alias);
    const key = path.at(-1) as string | number;
    if (node.tag !== undefined) return this.remarks.add(owner, key, { isTagged: true });
    if (node.kind !== "scalar") return this.visit(node, getOwn(owner, key), path);
    const text = this.document.text.slice(node.start, node.end);
    if (typeof node.value === "number" && /^[^x]*[.eE]/.test(text)) this.remarks.add(owner, key, { isFloat: true });
  }

  private remarkOf(entry: DictEntry, path: Path, dict: DictNode): Remark {
    const { document, format } = this;
    const { column } = document.spanOf(entry);
    const { above, beside } = this.index.of({ entry, node: entry.node });
    const isFirstOfItem = typeof path.at(-2) === "number" && entry === dict.entries[0] && above.length === 0;
    // What is indented further than the key goes on from the key before.
    const goesOn = (one: Comment) => document.spanOf(one).column > column && !this.isMarked(one);
    const own = isFirstOfItem ? this.aboveItem(dict) : above.slice(above.findLastIndex(goesOn) + 1);
    const isAboutKey = (code: CommentedCode) => this.isAbout(entry, path, code);
    const description = own.filter((comment) => !this.headings.has(comment));
    const lines = linesOf(description, document);

    const first = this.named.get(dottedName(path)) ?? descriptionIn(lines, format, isAboutKey);
    const second = beside ? descriptionIn(linesOf([beside], document), format, isAboutKey) : {};
    const comment = [first.comment, second.comment].filter(Boolean).join("\n");
    const group = this.headings.groupAt(entry.start, column, path.length === 1 ? -1 : dict.start);
    return { ...(group && { group }), ...second, ...first, ...(comment && { comment }) };
  }

  /** The comment above an item may be about the item. It is its first key's if it is marked, or the other keys have theirs. */
  private aboveItem(item: DictNode): Comment[] {
    const { above } = this.index.of({ node: item });
    const prose = linesOf(above, this.document).join(" ");
    const [first, ...others] = item.entries as [DictEntry, ...DictEntry[]];
    const isDescribed = (entry: DictEntry) => this.index.of({ entry, node: entry.node }).above.length > 0;
    const isOwn = above.some((one) => this.isMarked(one)) || others.some(isDescribed) || mentions(prose, first.key) > 0;
    return isOwn ? above : [];
  }

  /** Commented-out code above a key is an example of that key, or else another key with a description of its own. */
  private isAbout(entry: DictEntry, path: Path, { assignment, prose, isLast, isMarked }: CommentedCode): boolean {
    if (assignment === undefined || path.includes(assignment.key)) return true;
    const mayBeInside = nestsByIndentation(this.format) && isEmpty(entry.node) && (isLast || isMarked);
    if (!mayBeInside && !isMarked) return false;
    const lead = mentions(prose, entry.key) - mentions(prose, assignment.key);
    return lead > 0 || (lead === 0 && mayBeInside && (assignment.value !== "" || !isMarked));
  }

  private isMarked(comment: Comment): boolean {
    return isMarked(linesOf([comment], this.document)[0] ?? "");
  }
}

/** Adds the variables that a `.env` file has commented out to its value, each in its place and with its comment. */
export function addCommentedVariables(document: Document, format: DocumentFormat, remarks: Remarks): void {
  const value = document.value as Dict;
  const headings = new Headings(document, format);
  const places = (document.tree as DictNode).entries.map(({ key, start }) => ({ key, start }));
  // Where all names are in upper case, `default=5` is prose.
  const takesLowerCase = places.some(({ key }) => /[a-z]/.test(key));
  for (const whole of commentBlocks(document)) {
    const block = whole.filter((comment) => !headings.has(comment));
    const lines = linesOf(block, document);
    for (const [index, line] of lines.entries()) {
      const key = assignmentIn(line, format)?.key;
      if (key === undefined || Object.hasOwn(value, key)) continue;
      // The last line of a key in base64 also ends in `=`.
      if (/[a-z]/.test(key) && (!takesLowerCase || /^\s*[a-zA-Z\d]{16,}=+$/.test(line))) continue;
      const read = readDocument(line, format, { file: "", limits: DEFAULT_LIMITS });
      const isAboutKey = ({ assignment }: CommentedCode) => assignment?.key === key;
      const parts = [lines.slice(0, index), linesOf(read.comments, read)];
      const comment = parts.flatMap((part) => descriptionIn(part, format, isAboutKey).comment ?? []).join("\n");
      const { start } = block[index] as Comment;
      setOwn(value, key, getOwn(read.value ?? {}, key) ?? "");
      remarks.add(value, key, { isCommentedOut: true, comment, group: headings.groupAt(start, 1) });
      places.push({ key, start });
    }
  }
  const order = places.sort((a, b) => a.start - b.start).map(({ key }) => key);
  keepOrder(value, order);
}

/** The share of a key's words that some prose has, whatever their endings are. */
function mentions(prose: string, key: string): number {
  const stemsIn = (text: string) => wordsIn(text).map((word) => word.replace(/s$/, "").slice(0, 5));
  const known = new Set(stemsIn(prose));
  const stems = stemsIn(key);
  return stems.filter((stem) => known.has(stem)).length / Math.max(stems.length, 1);
}

/** A path as helm-docs and Bitnami write it. */
function dottedName(path: Path): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").slice(1);
}

/** An example above `{}` or `[]` shows what may go inside. */
function isEmpty(node: Node): boolean {
  return (node.kind === "list" && node.items.length === 0) || (node.kind === "dict" && node.entries.length === 0);
}
