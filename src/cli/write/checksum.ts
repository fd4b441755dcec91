// A comment that the spec has lost looks like one that a person has added. A checksum in the file tells them apart.
import { createHash } from "node:crypto";

const LABEL = "specdir checksum";
const CHECKSUM_LINE = new RegExp(`^\\S+ ${LABEL} ([\\da-f]+)[ \\t]*$`, "m");

/** A text with its checksum in a last comment, which `mark` starts. */
export function withChecksum(text: string, mark: string): string {
  // Another empty line would be part of a YAML text that keeps its line breaks.
  const gap = text.endsWith("\n\n") ? "" : "\n";
  return `${text}${gap}${mark} ${LABEL} ${checksumOf(text)}\n`;
}

/** A text without the line of its checksum. */
export function withoutChecksum(text: string): string {
  return `${text.replace(CHECKSUM_LINE, "").trimEnd()}\n`;
}

/** Tells whether a text is as it was written; `undefined` if it has no checksum. */
export function matchesChecksum(text: string): boolean | undefined {
  const written = CHECKSUM_LINE.exec(text)?.[1];
  return written === undefined ? undefined : written === checksumOf(withoutChecksum(text));
}

/** Editors and formatters change spaces, quotes and final commas, which is no one's work. */
function checksumOf(text: string): string {
  return createHash("sha256")
    .update(text.replace(/[\s,"']/g, ""))
    .digest("hex")
    .slice(0, 8);
}
