import type { CheckOptions } from "../../config/check-layers.js";
import type { Input } from "../../config/input.js";
import type { Format } from "../../formats/document.js";
import { definitionOf, detectFormat, FORMATS, isRecordFormat } from "../../formats/formats.js";
import { encodingNamed } from "../../formats/text/decode.js";
import { STREAMED_FROM } from "../../node/check-file.js";
import type { TableOptions } from "../../records/check/cell-reader.js";
import { Failure, type Flag } from "../command.js";
import type { Terminal } from "../terminal.js";

/** The flags of a command that reads data files. */
export interface ReadingOptions extends TableOptions {
  format?: Format;
  encoding?: string;
  yaml?: "1.1" | "1.2";
}

/** The flags of a command that reads data files. */
export const READING_FLAGS: readonly Flag[] = [
  { flags: "--format <format>", help: "the format, where the name does not tell", choices: FORMATS },
  { flags: "--encoding <name>", help: "the encoding of files without a BOM, such as windows-1252 (default: utf-8)" },
  {
    flags: "--yaml <version>",
    help: "1.1 reads yes, no, on and off as booleans (default: 1.2)",
    choices: ["1.1", "1.2"],
  },
];

/** The flags for CSV: the delimiter, the decimal mark and the order of dates. */
export const TABLE_FLAGS: readonly Flag[] = [
  { flags: "--delimiter <character>", help: "what stands between the cells of a CSV file, or tab (default: detected)" },
  {
    flags: "--decimal <mark>",
    help: "the decimal mark of a CSV file (default: a comma in a ; file, or else a point)",
    choices: [".", ","],
  },
  { flags: "--dates <order>", help: "how to read 03/04/2031 in a CSV file", choices: ["dmy", "mdy"] },
];

/** The name of standard input in issues. */
export const STDIN = "<stdin>";

/** The options of the readers, from the flags. */
export function readingOf({ encoding, yaml, delimiter: given, decimal, dates }: ReadingOptions) {
  const delimiter = given === "tab" || given === "\\t" ? "\t" : given;
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter))
    throw new Failure("--delimiter must be tab, or one character that is no quote or line break");
  if (encoding !== undefined && encodingNamed(encoding) === undefined)
    throw new Failure("--encoding must name an encoding, such as windows-1252, utf-16le or shift_jis");
  return { encoding, yaml, delimiter, decimal, dates };
}

/**
 * Makes inputs of file names and `-`. `--format` is for the files whose names do not tell; if all do, it is for all.
 * Standard input is read to just past `maxBytes` bytes, unless the caller `streams` and the format allows it.
 */
export async function inputsOf(
  files: readonly string[],
  { format }: ReadingOptions,
  terminal: Terminal,
  maxBytes: number,
  streams = false,
): Promise<Input[]> {
  const isForAll = format !== undefined && files.every((file) => detectFormat(file) !== undefined);
  const stdin = files.includes("-") ? await readStdin(terminal, format, maxBytes, streams) : undefined;
  return files.map((name) =>
    name === "-" && stdin ? stdin : { name, format: isForAll ? format : (detectFormat(name) ?? format) },
  );
}

async function readStdin(
  terminal: Terminal,
  given: Format | undefined,
  maxBytes: number,
  streams: boolean,
): Promise<Input> {
  const rest = (async function* () {
    for await (const chunk of terminal.stdin) yield typeof chunk === "string" ? Buffer.from(chunk) : chunk;
  })();
  const chunks: Uint8Array[] = [];
  let length = 0;
  const readPast = async (count: number) => {
    while (length <= count) {
      const next = await rest.next();
      if (next.done) break;
      chunks.push(next.value);
      length += next.value.length;
    }
    return Buffer.concat(chunks);
  };
  const bytes = await readPast(Math.min(maxBytes, STREAMED_FROM));
  const looksLikeJson = /^\ufeff?\s*(?:\{|\[\s*[[{"\d\]])/.test(bytes.toString("utf8", 0, 1000));
  const format = given ?? (looksLikeJson ? "json" : undefined);
  if (length <= Math.min(maxBytes, STREAMED_FROM)) return { name: STDIN, bytes, format };
  if (streams && format && (definitionOf(format).layout === "brackets" || isRecordFormat(format)))
    return { name: STDIN, bytes, rest, format };
  const whole = await readPast(maxBytes);
  await rest.return();
  return { name: STDIN, bytes: whole, format };
}

/** The flags that add sources to the files. */
export interface SourceOptions {
  set?: string[];
  secretsDir?: string;
}

/** The flags that add sources to the files. */
export const SOURCE_FLAGS: readonly Flag[] = [
  {
    flags: "--set <key=value>",
    help: "set a key above all files and variables, as in db.port=5; repeatable",
    repeats: true,
  },
  { flags: "--secrets-dir <dir>", help: "a folder of files that are named as the variables, under the environment" },
];

/** The options of the pipeline, from those flags. */
export function sourcesOf({ set, secretsDir }: SourceOptions): Pick<CheckOptions, "args" | "argLead" | "secretsDir"> {
  if (set?.some((one) => !/^[^=]+=/.test(one))) throw new Failure("--set takes KEY=VALUE, as in --set db.port=5");
  return { args: set?.map((one) => `--${one}`), argLead: "--set ", secretsDir };
}
