import { readFileSync } from "node:fs";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { causeOf, errorCode } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import { decodeText } from "../../formats/text/decode.js";
import type { Catalog } from "../../link/catalog.js";
import { Failure, type Flag } from "../command.js";
import type { Terminal } from "../terminal.js";
import { isEarlierOutput } from "./earlier-output.js";
import { refuseInput, specFilesOf } from "./refuse-input.js";
import { currentBytes, replaceFiles, takeTurns } from "./replace-files.js";
import { reportFreshness } from "./report-freshness.js";
import { targetOf } from "./target.js";

/** The flags of a command that generates a text. */
export interface OutputOptions {
  output?: string | undefined;
  check?: boolean | undefined;
  force?: boolean | undefined;
  /** Tells whether the command wrote the text that is there, so that it may be replaced. By default its start tells. */
  isOwn?: ((old: string, fresh: string) => boolean) | undefined;
  /** The specs that the text comes from. Without them, or if one has a secret, a stale file's own words are not quoted. */
  catalog?: Catalog | undefined;
}

/** The flags of a command that generates a text. */
export const OUTPUT_FLAGS: readonly Flag[] = [
  { flags: "-o, --output <file>", help: "write to this file, not to standard output" },
  { flags: "--check", help: "write nothing, and exit 1 with the difference if the file is stale" },
  { flags: "--force", help: "replace the file even if it may hold someone's own work" },
];

/**
 * Prints a generated text, writes it to `-o`, or with `--check` compares it with that file; gives the exit code. The
 * target must be none of `inputs` and no file of the catalog. `essence` drops what does not count in the comparison; line
 * endings never do.
 */
export function deliver(
  text: string,
  options: OutputOptions,
  terminal: Terminal,
  inputs: readonly string[] = [],
  essence: (text: string) => string = (same) => same,
): number {
  const { output, check, catalog } = options;
  const specFiles = catalog ? specFilesOf(catalog) : [];
  if (output === undefined) {
    if (check) throw new Failure("--check needs the file to compare with: name it with -o");
    terminal.out.write(text);
    return 0;
  }
  refuseInput(output, [...specFiles, ...inputs]);
  if (!check) {
    takeTurns(() => writeOutput(output, text, options));
    return 0;
  }
  let current: string;
  try {
    current = decodeText(readFileSync(output), DEFAULT_LIMITS).text;
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw new Failure(`cannot read ${output}: ${causeOf(error)}`);
    terminal.out.write(`${visible(output)} is stale: it is not there. Run the command without --check to write it.\n`);
    return 1;
  }
  return reportFreshness(output, current, text, terminal, essence, catalog);
}

function writeOutput(path: string, content: string, { force, isOwn = isEarlierOutput }: OutputOptions): void {
  const before = targetOf(path).isStream ? undefined : currentBytes(path);
  const old = before ? decodeText(before, DEFAULT_LIMITS).text.replace(/\r\n?/g, "\n") : "";
  const isExpendable = !before?.length || old === content || /^\s+$/.test(old) || isOwn(old, content);
  if (!force && !isExpendable)
    throw new Failure(
      `${path} may hold work that this command did not write, so it is unchanged: add --force to replace it, or choose another -o`,
    );
  replaceFiles([{ path, content, before }]);
}
