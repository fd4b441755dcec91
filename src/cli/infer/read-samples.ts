import { isError } from "../../base/issue.js";
import type { Path } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { formatOf, type Input, wholeBytes } from "../../config/input.js";
import { isRecordFormat } from "../../formats/formats.js";
import { readDocument } from "../../formats/read-document.js";
import { decodeText } from "../../formats/text/decode.js";
import { HAS_WHOLE_FLOAT, readRemarks } from "../../infer/comments/read-remarks.js";
import { Samples } from "../../infer/samples.js";
import { disk } from "../../node/disk.js";
import type { RecordOptions } from "../../records/read-records.js";
import { Failure } from "../command.js";
import { type ReadValue, readWithoutSpec } from "../open/read-value.js";
import { printIssues, type Terminal } from "../terminal.js";

type Options = RecordOptions & {
  each?: boolean | undefined;
  /** The values of the first sample are written into the spec. */
  copiesFirst?: boolean;
};

/**
 * Reads the files that a spec is to be inferred from, and prints their issues. Throws if one is an error. `columns` has
 * the headers of the tables.
 */
export async function readSamples(inputs: Input[], options: Options, terminal: Pick<Terminal, "err">) {
  const samples = new Samples(options);
  const columns: string[] = [];
  for (const input of inputs) {
    const isCopied = Boolean(options.copiesFirst) && samples.values.length === 0;
    const isHandedOn = ([step]: Readonly<Path>) => isCopied && (typeof step === "string" || step === 0);
    const file = await readSample(input, { ...options, isHandedOn }, samples, terminal);
    if (!file) throw new Failure(`no spec was inferred, because ${visible(input.name)} has errors`);
    const values = file.records || options.each ? file.value : [file.value];
    if (!Array.isArray(values)) throw new Failure(`--each needs a list, and ${visible(input.name)} holds none`);
    for (const value of values) samples.add(value, file.untyped);
    columns.push(...(file.columns ?? []));
  }
  if (samples.values.length === 0) throw new Failure("there is no record to infer a spec from");
  return { samples, columns };
}

async function readSample(
  input: Input,
  options: Options,
  samples: Samples,
  terminal: Pick<Terminal, "err">,
): Promise<ReadValue | undefined> {
  const bytes = wholeBytes(disk, input, options.limits.size);
  const format = formatOf(input);
  if (!(bytes instanceof Uint8Array)) return void printIssues(terminal, [bytes]);
  if (!isRecordFormat(format)) {
    const document = samples.read(bytes, format, { ...options, file: input.name });
    printIssues(terminal, document.issues);
    return document.issues.some(isError) ? undefined : document;
  }

  const file = await readWithoutSpec({ ...input, bytes }, options, terminal);
  const text = file && !file.untyped ? decodeText(bytes, options.limits, options.encoding).text : "";
  if (file && HAS_WHOLE_FLOAT.test(text)) {
    // Records keep no spelling, so JSON Lines are read once more as one list.
    const lines = text.split("\n").filter((line) => line.trim());
    const limits = { ...options.limits, size: Infinity };
    const list = readDocument(`[${lines.join(",")}]`, "json", { file: input.name, limits });
    readRemarks(list, "json", samples.remarks, file.value);
  }
  return file;
}
