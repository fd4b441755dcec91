import { isDict } from "../base/dict.js";
import { definitionOf, type DocumentFormat } from "./formats.js";
import { annotate, cannotHold, type Notes, rootMember, WriteError } from "./write/members.js";

export type { MemberNote, Notes } from "./write/members.js";

/**
 * The text of a file that reads back as `value`, or an error that names the path of what the format cannot hold. The
 * comment of the empty path heads the file.
 */
export function writeDocument(value: unknown, format: DocumentFormat, notes?: Notes): string {
  const { title, writer, commentMark } = definitionOf(format);
  const root = rootMember(value, notes);
  if (writer.needsDict && !isDict(value)) throw cannotHold(title, root, "anything but a dict at its top");
  const heading = commentMark === undefined ? [] : annotate(root, [], commentMark);
  const sections = [heading, writer.lines(root, notes)].filter((section) => section.length > 0);
  const text = sections.map((section) => `${section.join("\n")}\n`).join("\n");
  const misreading = writer.misreading?.(text);
  if (misreading !== undefined) throw new WriteError([], misreading);
  return text;
}
