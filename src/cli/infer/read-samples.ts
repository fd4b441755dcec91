import { type Dict, isDict } from "../../base/dict.js";
import { formatIssue } from "../../base/format-issue.js";
import { isError } from "../../base/issue.js";
import { visible } from "../../base/text.js";
import { formatOf, type Input } from "../../config/input.js";
import type { File } from "../../config/layers/layer.js";
import { HAS_WHOLE_FLOAT, readRemarks } from "../../infer/comments/read-remarks.js";
import { settleVariables } from "../../infer/samples/env-sample.js";
import { guessTypes } from "../../infer/samples/guess-types.js";
import { readIniSample } from "../../infer/samples/ini-sample.js";
import { Remarks } from "../../infer/samples/remarks.js";
import { isRecordFormat } from "../../formats/formats.js";
import type { Document, DocumentFormat, ReadOptions } from "../../formats/document.js";
import { readDocument } from "../../formats/read-document.js";
import { decode } from "../../formats/text/decode.js";
import { wholeBytes } from "../../node/read-input.js";
import type { RecordOptions } from "../../node/stream/read-records.js";
import type { Settings } from "../../rules/spec.js";
import { Failure } from "../failure.js";
import { readValue } from "../open/read-value.js";
import type { Terminal } from "../terminal.js";

/** The samples in some files, with all that the files say about them. */
export interface Samples {
  values: unknown[];
  remarks: Remarks;
  /** The settings under which other files are read as these were. */
  settings: Settings;
  /** The headers of the tables. */
  columns: string[];
}

type Options = RecordOptions & { each?: boolean | undefined };

/** Reads the files that a spec is to be inferred from, and prints their issues. Throws if one is an error. */
export async function readSamples(inputs: Input[], options: Options, terminal: Terminal): Promise<Samples> {
  const samples: Samples = { values: [], remarks: new Remarks(), settings: {}, columns: [] };
  const untyped: Dict[] = [];
  const variables: File[] = [];
  for (const input of inputs) {
    const bytes = wholeBytes(input, options.limits.size);
    const format = formatOf(input);
    if (!(bytes instanceof Uint8Array)) terminal.err.write(`${formatIssue(bytes)}\n`);
    const file =
      bytes instanceof Uint8Array &&
      (isRecordFormat(format)
        ? await recordsOf({ ...input, bytes }, options, samples, terminal)
        : documentOf(input.name, bytes, format, options, samples.remarks, terminal));
    if (!file) throw new Failure(`no spec was inferred, because ${visible(input.name)} has errors`);
    if (format === "env")
      variables.push({
        name: input.name,
        format,
        document: file as Document,
        folder: "",
        options: { ...options, file: input.name },
      });
    const values = file.records || options.each ? file.value : [file.value];
    if (!Array.isArray(values)) throw new Failure(`--each needs a list, and ${visible(input.name)} holds none`);
    for (const value of values) {
      samples.values.push(value);
      if (file.untyped && isDict(value)) untyped.push(value);
    }
  }
  if (samples.values.length === 0) throw new Failure("there is no record to infer a spec from");
  if (options.yaml) samples.settings.yaml = options.yaml;
  if (options.encoding) samples.settings.encoding = options.encoding;
  if (variables.length > 0) Object.assign(samples.settings, variableSettings(variables, samples.remarks, terminal));
  guessTypes(untyped, samples.remarks);
  return samples;
}

function variableSettings(files: File[], remarks: Remarks, terminal: Terminal): Settings {
  const broken = settleVariables(files, remarks);
  if (broken !== undefined)
    terminal.err.write(`warning: the placeholders of ${visible(broken)} cannot be filled, so the spec expands none\n`);
  const names = files.flatMap(({ document }) => Object.keys(document.value as Dict));
  return {
    env_prefix: "",
    ...(names.some((name) => /[^A-Z\d_]/.test(name)) && { env_case: "exact" }),
    ...(broken === undefined && { expand: true }),
    empty: "absent",
  };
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
  return document;
}

async function recordsOf(input: Input & { bytes: Uint8Array }, options: Options, samples: Samples, terminal: Terminal) {
  const file = await readValue(input, options, terminal);
  samples.columns.push(...(file?.columns ?? []));
  const text = file && !file.untyped ? decode(input.bytes, options.limits, options.encoding).text : "";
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
