import { type Dict, isDict } from "../base/dict.js";
import { formatIssue } from "../base/format-issue.js";
import { isError } from "../base/issue.js";
import { visible } from "../base/text.js";
import { formatOf, type Input } from "../config/input.js";
import { wholeBytes } from "../node/read-input.js";
import { HAS_WHOLE_FLOAT, readRemarks } from "../derive/comments/read-remarks.js";
import { settleVariables } from "../derive/samples/env-sample.js";
import { guessTypes } from "../derive/samples/guess-types.js";
import { readIniSample } from "../derive/samples/ini-sample.js";
import { Remarks } from "../derive/samples/remarks.js";
import { isRecordFormat } from "../formats/detect-format.js";
import type { DocumentFormat, Format, ReadOptions } from "../formats/document.js";
import { readDocument } from "../formats/read-document.js";
import { decode } from "../formats/text/decode.js";
import type { RecordOptions } from "../node/stream/read-records.js";
import { Failure } from "./failure.js";
import { readValue } from "./read-value.js";
import type { Terminal } from "./terminal.js";

/** The samples in some files, with all that the files say about them. */
export interface Samples {
  values: unknown[];
  remarks: Remarks;
  formats: Set<Format>;
  /** The headers of the tables. */
  columns: string[];
}

type Options = RecordOptions & { each?: boolean | undefined };

/** Reads the files that a spec is to be inferred from, and prints their issues. Throws if one is an error. */
export async function readSamples(inputs: Input[], options: Options, terminal: Terminal): Promise<Samples> {
  const samples: Samples = { values: [], remarks: new Remarks(), formats: new Set(), columns: [] };
  const untyped: Dict[] = [];
  for (const input of inputs) {
    const bytes = wholeBytes(input, options.limits.size);
    const format = formatOf(input);
    samples.formats.add(format);
    if (!(bytes instanceof Uint8Array)) terminal.err.write(`${formatIssue(bytes)}\n`);
    const file =
      bytes instanceof Uint8Array &&
      (isRecordFormat(format)
        ? await recordsOf({ ...input, bytes }, options, samples, terminal)
        : documentOf(input.name, bytes, format, options, samples.remarks, terminal));
    if (!file) throw new Failure(`no spec was inferred, because ${visible(input.name)} has errors`);
    const values = file.records || options.each ? file.value : [file.value];
    if (!Array.isArray(values)) throw new Failure(`--each needs a list, and ${visible(input.name)} holds none`);
    for (const value of values) {
      samples.values.push(value);
      if (file.untyped && isDict(value)) untyped.push(value);
    }
  }
  if (samples.values.length === 0) throw new Failure("there is no record to infer a spec from");
  guessTypes(untyped, samples.remarks);
  return samples;
}

function documentOf(
  file: string,
  bytes: Uint8Array,
  format: DocumentFormat,
  options: Options,
  remarks: Remarks,
  terminal: Terminal,
) {
  const read = (expects?: ReadOptions["expects"]) => readDocument(bytes, format, { ...options, file, expects });
  const document = format === "ini" ? readIniSample(read) : read();
  for (const issue of document.issues) terminal.err.write(`${formatIssue(issue)}\n`);
  if (document.issues.some(isError)) return undefined;
  readRemarks(document, format, remarks);
  if (format === "env") settleVariables(document, document.value as Dict, remarks);
  return document;
}

async function recordsOf(input: Input & { bytes: Uint8Array }, options: Options, samples: Samples, terminal: Terminal) {
  const file = await readValue(input, options, terminal);
  samples.columns.push(...(file?.columns ?? []));
  const text = file && !file.untyped ? decode(input.bytes, options.limits).text : "";
  if (file && HAS_WHOLE_FLOAT.test(text)) {
    // Records keep no spelling, so JSON Lines are read once more as one list.
    const list = `[${text
      .split("\n")
      .filter((line) => line.trim())
      .join(",")}]`;
    const limits = { ...options.limits, size: Infinity };
    readRemarks(readDocument(list, "json", { file: input.name, limits }), "json", samples.remarks, file.value);
  }
  return file;
}
