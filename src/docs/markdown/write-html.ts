import { type Inline, isTight, type Passage, tidy } from "./inline.js";

const COLUMNS_OF_A_PHONE = 28;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Writes a text as inline HTML. */
export function writeHtml(pieces: readonly Inline[]): string {
  return tidy(pieces).map(writePiece).join("");
}

function writePiece(piece: Inline): string {
  if (typeof piece === "string") return escapeHtml(piece);
  if ("code" in piece) return `<code>${escapeHtml(piece.code)}</code>`;
  if ("entity" in piece) return piece.entity;
  if ("break" in piece) return piece.break === "line" ? "<br>" : "<br><br>";
  if ("href" in piece) return `<a href="${escapeHtml(piece.href)}">${writeHtml(piece.inside)}</a>`;
  return `<${piece.style}>${writeHtml(piece.inside)}</${piece.style}>`;
}

/** A text as it may stand in an element, or between the double quotes of an attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] as string);
}

/** Writes passages as HTML. */
export function passagesAsHtml(passages: readonly Passage[]): string {
  return passages.map(asHtml).join("\n");
}

function asHtml(passage: Passage): string {
  if ("paragraph" in passage) return `<p>${writeHtml(passage.paragraph)}</p>`;
  if ("quote" in passage) return `<blockquote>${passagesAsHtml(passage.quote)}</blockquote>`;
  if ("fence" in passage) return codeBlock(passage.fence);
  if ("fold" in passage)
    return `<details><summary>${escapeHtml(passage.fold)}</summary>\n${passagesAsHtml(passage.inside)}</details>`;
  if ("table" in passage) {
    const rows = passage.table.map((row, at) =>
      row.map((cell) => (at === 0 ? `<th>${writeHtml(cell)}</th>` : `<td>${writeHtml(cell)}</td>`)),
    );
    return `<table>${rows.map((cells) => `<tr>${cells.join("")}</tr>`).join("\n")}</table>`;
  }
  const items = passage.list.map((item) => {
    const parts = item.map((part) => (isTight(item) && "paragraph" in part ? writeHtml(part.paragraph) : asHtml(part)));
    return `<li>${parts.join("\n")}</li>`;
  });
  return passage.start !== undefined
    ? `<ol start="${passage.start}">${items.join("\n")}</ol>`
    : `<ul>${items.join("\n")}</ul>`;
}

/** Code does not wrap, since that would hide its nesting. The keyboard must reach a block that may have to scroll. */
function codeBlock(code: string): string {
  const mayScroll = code.split("\n").some((line) => line.length > COLUMNS_OF_A_PHONE);
  return `<pre${mayScroll ? ' tabindex="0"' : ""}><code>${escapeHtml(code)}</code></pre>`;
}
