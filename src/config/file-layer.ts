import { dirname } from "node:path";
import type { Issue, IssueCode } from "../base/issue.js";
import { raiseHint } from "../base/limits.js";
import { formatPath } from "../base/path.js";
import { causeOf, errorCode } from "../base/system-error.js";
import { detectFormat, FORMATS, isRecordFormat } from "../formats/detect-format.js";
import type { Document, DocumentFormat, Format, ReadOptions } from "../formats/document.js";
import { readDocument } from "../formats/read-document.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, secretDepth } from "../rules/secrets.js";
import { coerce } from "../validate/coerce.js";
import type { Layer } from "./layer.js";
import { readBytes } from "../node/read-bytes.js";
import { type Environment, variableLayer, type VariableOptions } from "./variable-layer.js";

/** A file to read. */
export interface Input {
  /** Its path, and its name in issues. */
  name: string;
  /** Its content, if it does not come from that path. */
  bytes?: Uint8Array | undefined;
  /** The content of that path, if it has just been read. */
  read?: Uint8Array | undefined;
  /** What follows `bytes`, where the content is too long to have been read to its end. */
  rest?: AsyncIterable<Uint8Array> | undefined;
  format?: Format | undefined;
}

/** How to read files. */
export type FileOptions = Omit<ReadOptions, "file"> & VariableOptions;

/** Thrown when a file cannot be checked at all. */
export class Unusable extends Error {
  readonly issue: Issue;

  constructor(
    file: string,
    code: IssueCode,
    message: string,
    /** The file is not there, which is fine for an optional one. */
    readonly isAbsent = false,
  ) {
    super(message);
    this.issue = { code, severity: "error", path: [], message, file };
  }
}

/** The `Unusable` for an error of the operating system. */
export function unreadable(file: string, error: unknown): Unusable {
  return new Unusable(file, "exists", `the file cannot be read: ${causeOf(error)}`, errorCode(error) === "ENOENT");
}

/** The format of a file, as given or by its name. Throws if neither tells. */
export function formatOf({ name, format = detectFormat(name) }: Input): Format {
  if (format !== undefined && FORMATS.includes(format)) return format;
  const cause =
    format === undefined ? "the name does not tell the format" : `there is no format ${JSON.stringify(format)}`;
  throw new Unusable(
    name,
    "syntax",
    `${cause}: say which of ${FORMATS.join(", ")} it is with --format, or in code with the option format`,
  );
}

/** Reads a file whole. Gives an issue instead if it is larger than the `size` limit. */
export function readInput(
  input: Input,
  options: Omit<ReadOptions, "file">,
): { document: Document; format: DocumentFormat } | Issue {
  const { name } = input;
  const bytes = wholeBytes(input, options.limits.size);
  const format = formatOf(input);
  if (isRecordFormat(format))
    throw new Unusable(name, "syntax", `a ${format} file holds records, so it cannot be a layer of a configuration`);
  if (!(bytes instanceof Uint8Array)) return bytes;
  const { limits, yaml, keepOrder, exact } = options;
  return { document: readDocument(bytes, format, { file: name, limits, yaml, keepOrder, exact }), format };
}

/** The content of a file, or the issue that it is larger than the `size` limit. Throws `Unusable`. */
export function wholeBytes({ name, read, bytes = read }: Input, size: number): Uint8Array | Issue {
  try {
    bytes ??= readBytes(name, size);
  } catch (error) {
    throw unreadable(name, error);
  }
  if (bytes !== undefined && bytes.length <= size) return bytes;
  const message = `the file is larger than the "size" limit of ${size} bytes`;
  return { code: "limit", severity: "error", path: [], message, hint: raiseHint("size"), file: name };
}

/** Makes a layer of a file that has been read. `root` is the rule of all of it. */
export function fileLayer(
  root: Rule,
  input: Input,
  read: ReturnType<typeof readInput>,
  below: readonly Layer[],
  options: FileOptions,
): Layer {
  if (!("document" in read)) return { value: undefined, issues: [read] };
  const { document, format } = read;
  const file = { name: input.name, document, folder: input.bytes ? "" : dirname(input.name) };
  const issues = document.issues.map((issue) => withoutSecrets(root, issue));
  if (document.value === undefined || !document.untyped) return { value: document.value, issues, file };
  if (format === "env") {
    const layer = variableLayer(root, document.value as Environment, below, options, file);
    return { ...layer, issues: [...issues, ...layer.issues] };
  }
  return { value: coerce(root, document.value, options.limits.depth, (issue) => issues.push(issue)), issues, file };
}

/** Cuts the path of a reader's issue, which its message starts with, at a secret. */
export function withoutSecrets(root: Rule, issue: Issue): Issue {
  const cut = holdsSecret(root) ? secretDepth(root, issue.path) : undefined;
  if (cut === undefined || cut === issue.path.length) return issue;
  const path = issue.path.slice(0, cut);
  const subject = `${issue.code === "duplicate" ? "a key" : "a value"} inside ${formatPath(path) || "the value"}`;
  return { ...issue, path, message: issue.message.replace(formatPath(issue.path), () => subject) };
}
