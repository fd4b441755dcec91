import { isDict } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import { valueAt } from "../../edit/change.js";
import type { Document, DocumentFormat } from "../../formats/document.js";
import { definitionOf } from "../../formats/formats.js";
import { readDocument } from "../../formats/read-document.js";
import { equal } from "../../rules/deep-values.js";

const SAMPLE_NAME = /(?:example|sample|template|starter|\.dist)[^/\\]*$/i;
// The line that `noteAt` writes above a key.
const FACTS = /^(?:\s*(?:#|;|\/\/))+ \((?!quoted for).*\)$/gm;

/**
 * Tells whether a starter file can replace a text and lose nothing that someone filled in. In a file that is named as a
 * sample, a value under our own note counts as an earlier default, and so does one of a known key in JSON. In any other
 * file, every value must stay.
 */
export function isEarlierStarter(oldText: string, freshText: string, format: DocumentFormat, path: string): boolean {
  const hasNotes = definitionOf(format).commentMark !== undefined;
  if (hasNotes && oldText.match(FACTS) === null) return false;
  const read = (text: string) => readDocument(text, format, { file: path, limits: DEFAULT_LIMITS });
  const [old, fresh] = [read(oldText), read(freshText)];
  if (old.value === undefined) return false;
  const lost = filledPaths(old.value, []).filter((at) => !equal(valueAt(old.value, at), valueAt(fresh.value, at)));
  if (!SAMPLE_NAME.test(path)) return lost.length === 0;
  return lost.every((at) => (hasNotes ? isUnderNote(old, at) : valueAt(fresh.value, at) !== undefined));
}

function filledPaths(value: unknown, path: Path): Path[] {
  if (isDict(value)) return Object.entries(value).flatMap(([key, member]) => filledPaths(member, [...path, key]));
  return value === null || value === "" ? [] : [path];
}

/** A secret is never written with a value, so one that has a value has been filled in. */
function isUnderNote(document: Document, path: Path): boolean {
  const notes = path.flatMap((_, index) => {
    const line = document.locate(path.slice(0, index + 1)).key?.line ?? 1;
    const linesAbove = [line - 2, line - 1].filter((one) => one > 0).map((one) => document.lineText(one));
    const above = /\(quoted for/.test(linesAbove.at(-1) ?? "") ? linesAbove[0] : linesAbove.at(-1);
    return above?.match(FACTS) ?? [];
  });
  return notes.length > 0 && !notes.some((note) => /[(;] ?secret[;)]/.test(note));
}
