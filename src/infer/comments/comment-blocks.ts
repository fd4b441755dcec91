import type { Document } from "../../formats/document.js";
import type { Comment } from "../../formats/tree/comments.js";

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
    if (
      document
        .lineText(line)
        .slice(0, column - 1)
        .trim() !== ""
    )
      continue;
    if (line === lastLine + 1) blocks.at(-1)?.push(comment);
    else blocks.push([comment]);
    lastLine = endLine;
  }
  return blocks;
}
