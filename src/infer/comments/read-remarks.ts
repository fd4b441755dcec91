import { getOwn, isDict } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import type { Document, DocumentFormat } from "../../formats/document.js";
import { CommentIndex } from "../../formats/tree/comments.js";
import { type DictNode, entriesOf, type Entry, type Node, written } from "../../formats/tree/node.js";
import type { Remark, Remarks } from "../samples/remarks.js";
import { commentBlocks, linesOf } from "./comment-blocks.js";
import type { Owns } from "./prose.js";
import { describe, isMarked, namedDescriptions, sectionIn } from "./tags.js";

/** Tells whether a text may have a whole number that is written as a fraction. */
export const HAS_WHOLE_FLOAT = /\d\.0*(?![\d.])|[\d.][eE][+-]?\d/;

/** Records what a file's comments and spelling say about each part of `value`, which was read from it. */
export function readRemarks(document: Document, format: DocumentFormat, remarks: Remarks, value = document.value) {
  const hasComments = format !== "json" && document.comments.length > 0;
  if (hasComments || HAS_WHOLE_FLOAT.test(document.text))
    new RemarkReader(document, format, remarks).visit(document.tree, value, []);
}

class RemarkReader {
  private readonly index: CommentIndex;
  private readonly named = new Map<string, Remark>();
  private readonly sections: { at: number; column: number; group: string }[] = [];
  private readonly visited = new Set<unknown>();

  constructor(
    private readonly document: Document,
    private readonly format: DocumentFormat,
    private readonly remarks: Remarks,
  ) {
    this.index = new CommentIndex(document.text, document.comments);
    for (const block of commentBlocks(document)) {
      for (const [name, remark] of namedDescriptions(linesOf(block, document), format)) this.named.set(name, remark);
      for (const comment of block) {
        const group = sectionIn(linesOf([comment], document)[0] ?? "");
        if (group) this.sections.push({ at: comment.start, column: document.spanOf(comment).column, group });
      }
    }
  }

  visit(alias: Node, value: unknown, path: Path): void {
    const node = written(alias);
    if (this.visited.has(value)) return;
    if (node.kind === "list" && Array.isArray(value)) {
      this.visited.add(value);
      node.items.forEach((item, index) => this.member(item, value, [...path, index]));
    } else if (node.kind === "dict" && isDict(value)) {
      this.visited.add(value);
      for (const entry of entriesOf(node)) {
        const at = [...path, entry.key];
        const remark = this.document.comments.length > 0 && this.remarkOf(entry, at, node);
        if (remark && Object.keys(remark).length > 0) this.remarks.add(value, entry.key, remark);
        this.member(entry.node, value, at);
      }
    }
  }

  private member(alias: Node, owner: object, path: Path): void {
    const [node, key] = [written(alias), path.at(-1) as string | number];
    if (node.kind !== "scalar") return this.visit(node, getOwn(owner, key), path);
    const isFloat =
      typeof node.value === "number" && /^[^x]*[.eE]/.test(this.document.text.slice(node.start, node.end));
    if (isFloat) this.remarks.add(owner, key, { isFloat });
  }

  private remarkOf(entry: Entry, path: Path, dict: DictNode): Remark {
    const { document, format } = this;
    const { above, beside } = this.index.of({ entry, node: entry.node });
    const { column } = document.spanOf(entry);
    // What is indented further than the key goes on from the key before.
    const own = above.slice(
      above.findLastIndex(
        (one) => document.spanOf(one).column > column && !isMarked(linesOf([one], document)[0] ?? ""),
      ) + 1,
    );
    const owns: Owns = (key, isLast) =>
      key === undefined || path.includes(key) || (isLast && format === "yaml" && isEmpty(entry.node));
    const name = path
      .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
      .join("")
      .slice(1);
    const first = this.named.get(name) ?? describe(linesOf(own, document), format, owns);
    const second = beside ? describe(linesOf([beside], document), format, owns) : {};
    const comment = [first.comment, second.comment].filter(Boolean).join("\n");
    const section = this.sections.findLast((one) => one.at < entry.start && one.column === column);
    const group = section && (path.length === 1 || section.at > dict.start) && section.group;
    return { ...(group && { group }), ...second, ...first, ...(comment && { comment }) };
  }
}

/** An example above `{}` or `[]` shows what may go inside. */
function isEmpty(node: Node): boolean {
  return (node.kind === "list" && node.items.length === 0) || (node.kind === "dict" && node.entries.length === 0);
}
