import { detectFormat, FORMATS } from "../formats/detect-format.js";
import type { Format } from "../formats/document.js";
import type { Input } from "../sources/file-layer.js";
import type { Flag } from "./command.js";
import type { Terminal } from "./terminal.js";

/** The flags of a command that reads data files. */
export interface ReadingOptions {
  format?: Format;
  yaml?: "1.1" | "1.2";
}

/** The flags of a command that reads data files. */
export const READING_FLAGS: readonly Flag[] = [
  { flags: "--format <format>", help: "the format, where the name does not tell", choices: FORMATS },
  {
    flags: "--yaml <version>",
    help: "1.1 reads yes, no, on and off as booleans (default: 1.2)",
    choices: ["1.1", "1.2"],
  },
];

/** The name of standard input in issues. */
export const STDIN = "<stdin>";

/** Makes inputs of file names and `-`. `--format` is for the files whose names do not tell; if all do, it is for all. */
export async function inputsOf(
  files: readonly string[],
  { format }: ReadingOptions,
  terminal: Terminal,
  most: number,
): Promise<Input[]> {
  const isForAll = format !== undefined && files.every((file) => detectFormat(file) !== undefined);
  const bytes = files.includes("-") ? await readStdin(terminal, most) : undefined;
  return files.map((name) => {
    if (name !== "-") return { name, format: isForAll ? format : (detectFormat(name) ?? format) };
    const looksLikeJson = /^\ufeff?\s*(?:\{|\[\s*[[{"\d\]])/.test(bytes?.toString("utf8", 0, 1000) ?? "");
    return { name: STDIN, bytes, format: format ?? (looksLikeJson ? "json" : undefined) };
  });
}

/** Stops just past `most` bytes, which is enough to tell that the limit is broken. */
async function readStdin(terminal: Terminal, most: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of terminal.stdin) {
    chunks.push(typeof chunk === "string" ? Buffer.from(chunk) : chunk);
    if ((length += chunk.length) > most) break;
  }
  return Buffer.concat(chunks);
}
