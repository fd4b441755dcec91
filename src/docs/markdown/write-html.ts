import type { Inline } from "./inline.js";
import { tidy } from "./tidy.js";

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
