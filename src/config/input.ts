import type { Issue, IssueCode } from "../base/issue.js";
import { type Limits, raiseHint } from "../base/limits.js";
import { causeOf, errorCode } from "../base/system-error.js";
import { detectFormat, FORMATS, isRecordFormat } from "../formats/formats.js";
import type { Format, ReadOptions } from "../formats/document.js";
import { readDocument } from "../formats/read-document.js";
import { decodeText } from "../formats/text/decode.js";
import type { Host } from "./host.js";
import type { File } from "./layers/layer.js";

/** A file to read. */
export interface Input {
  /** Its path, and its name in issues. */
  name: string;
  /** Its content, if it does not come from that path. */
  bytes?: Uint8Array | undefined;
  /** The content of that path, if it is known already. */
  read?: Uint8Array | string | undefined;
  /** What follows `bytes`, where the content is too long to have been read to its end. */
  rest?: AsyncIterable<Uint8Array> | undefined;
  format?: Format | undefined;
  /** It may be absent. */
  optional?: boolean | undefined;
}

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
  const ways = `with --format, with the spec's "file_format", or in code with the option format`;
  throw new Unusable(name, "syntax", `${cause}: say which of ${FORMATS.join(", ")} it is ${ways}`);
}

/** Tells whether an input is a JSON Lines or CSV file. */
export function holdsRecords({ name, format = detectFormat(name) }: Input): boolean {
  return format !== undefined && isRecordFormat(format);
}

/** Reads a file whole. Gives an issue instead if it is larger than the `size` limit. Throws `Unusable`. */
export function readInput(
  host: Host,
  input: Input,
  given: Omit<ReadOptions, "file"> & { file?: string },
): File | Issue {
  const { name } = input;
  const content = contentOf(host, input, given.limits.size);
  const format = formatOf(input);
  if (isRecordFormat(format))
    throw new Unusable(name, "syntax", `a ${format} file holds records, so it cannot be a layer of a configuration`);
  if (typeof content !== "string" && "code" in content) return content;
  const options = given.file === name ? (given as ReadOptions) : { ...given, file: name };
  const document = readDocument(content, format, options);
  return { name, format, document, options, folder: input.bytes ? "" : host.path.dirname(name) };
}

/** The content of a file, or the issue that it is larger than the `size` limit. Throws `Unusable`. */
export function contentOf(host: Host, { name, read, bytes }: Input, size: number): Uint8Array | string | Issue {
  let content;
  try {
    content = bytes ?? read ?? host.read(name, size);
  } catch (error) {
    throw unreadable(name, error);
  }
  if (content !== undefined && content.length <= size) return content;
  const message = `the file is larger than the "size" limit of ${size} bytes`;
  return { code: "limit", severity: "error", path: [], message, hint: raiseHint("size"), file: name };
}

/** `contentOf`, for a caller that needs bytes. */
export function wholeBytes(host: Host, input: Input, size: number): Uint8Array | Issue {
  const content = contentOf(host, input, size);
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

/** The text of a file that holds one secret, less one final newline. Throws an error that says only the cause. */
export function readSecret(host: Host, path: string, limits: Readonly<Limits>): string {
  let content;
  try {
    content = host.read(path, limits.size);
  } catch (error) {
    // The system's own words would repeat the path, and people do put the secret itself there by mistake.
    throw new Error(errorCode(error) && !/['"]/.test(causeOf(error)) ? causeOf(error) : "the system refused it", {
      cause: error,
    });
  }
  const decoded = content === undefined ? undefined : decodeText(content, limits);
  if (decoded && !decoded.fault) return decoded.text.replace(/\r?\n$/, "");
  throw new Error(decoded ? "it is not UTF-8 text" : 'it is larger than the "size" limit');
}
