import { type KeyPath, nestedAt } from "../../base/path.js";
import {
  definitionOf,
  type DocumentFormat,
  type Format,
  holdsVariables,
  isRecordFormat,
} from "../../formats/formats.js";
import { writeJson } from "../../formats/json/write-json.js";
import { writeDocument } from "../../formats/write-document.js";
import { samplePath } from "./key-graph.js";

/** Where a key stands, and what is known of its value there. */
export interface SnippetSubject {
  path: KeyPath;
  sample: unknown;
  /** The sample is the key's example, and so is shown in spite of a default. */
  isExample: boolean;
  /** The default at that path. */
  fallback: unknown;
  /** The format of the spec's files. */
  format: Format | undefined;
  /** The environment variable that sets the key. */
  variable: string | undefined;
}

/** A few lines of a file that show where a key goes, in the format of the spec's files or else as YAML. */
export function snippetOf(subject: SnippetSubject): { fence: string; language: string; isOwn: true } {
  const { path, format = "yaml", variable, fallback } = subject;
  const isScalar = fallback !== undefined && typeof fallback !== "object";
  const sample = isScalar && !subject.isExample ? fallback : subject.sample;
  const nested = nestedAt(samplePath(path), sample);
  try {
    if (isRecordFormat(format)) return write(nested, "json");
    if (!holdsVariables(format)) return write(nested, format);
    return variable === undefined ? write(nested, "yaml") : write({ [variable]: sample }, format);
  } catch {
    // TOML has no null, and INI no list of dicts.
    return write(nested, "yaml");
  }
}

function write(content: unknown, format: DocumentFormat) {
  const { language, layout } = definitionOf(format);
  const text = writeDocument(content, format).trimEnd();
  // In quotes, the placeholder would look like a key that is spelt so.
  const fence = layout === "indentation" ? text.replace(/^([ -]*)"<name>":/gm, "$1<name>:") : text;
  return { fence, language, isOwn: true as const };
}

const MAX_COMPACT_LENGTH = 40;

/** A value as JSON on one line. A long one gets spaces, at which a narrow cell can wrap it. */
export function showValue(value: unknown): string {
  const compact = writeJson(value, 0);
  if (compact.length <= MAX_COMPACT_LENGTH) return compact;
  return writeJson(value, 1).replace(/(,?)\n */g, (_, comma: string) => comma && ", ");
}
