import { readFileSync } from "node:fs";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { causeOf, errorCode } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import { decode } from "../../formats/text/decode.js";
import { allRoots } from "../../generate/roots.js";
import { rulesBelow } from "../../rules/graph.js";
import { isSecret } from "../../rules/secrets.js";
import type { Catalog } from "../../link/catalog.js";
import type { Flag } from "../command.js";
import { Failure } from "../failure.js";
import type { Terminal } from "../terminal.js";
import { difference } from "./difference.js";
import { writeWhole } from "./pending-file.js";
import { refuseInput } from "./refuse-input.js";

/** The flags of a command that generates a text. */
export interface OutputOptions {
  output?: string | undefined;
  check?: boolean | undefined;
  /** The specs that the text comes from. Without them, or if one has a secret, a stale file's own words are not quoted. */
  catalog?: Catalog | undefined;
}

/** The flags of a command that generates a text. */
export const OUTPUT_FLAGS: readonly Flag[] = [
  { flags: "-o, --output <file>", help: "write to this file, not to standard output" },
  { flags: "--check", help: "write nothing, and exit 1 with the difference if the file is stale" },
];

/**
 * Prints a generated text, writes it to `-o`, or with `--check` compares it with that file; gives the exit code. The
 * target must be none of `inputs`. `essence` drops what does not count in the comparison; line endings never do.
 */
export function deliver(
  text: string,
  { output, check, catalog }: OutputOptions,
  terminal: Terminal,
  inputs: Iterable<string>,
  essence: (text: string) => string = (same) => same,
): number {
  if (output === undefined) {
    if (check) throw new Failure("--check needs the file to compare with: name it with -o");
    terminal.out.write(text);
    return 0;
  }
  refuseInput(output, inputs);
  if (!check) {
    writeWhole(output, text);
    return 0;
  }
  let current: string;
  try {
    current = decode(readFileSync(output), DEFAULT_LIMITS).text;
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw new Failure(`cannot read ${output}: ${causeOf(error)}`);
    terminal.out.write(`${visible(output)} is stale: it is not there. Run the command without --check to write it.\n`);
    return 1;
  }
  return reportFreshness(output, current, text, terminal, essence, catalog);
}

/** Says whether a file's text is the one that would be written now; gives the exit code. */
export function reportFreshness(
  path: string,
  current: string,
  fresh: string,
  terminal: Terminal,
  essence: (text: string) => string,
  catalog?: Catalog,
): number {
  const [old = "", wanted = ""] = [current, fresh].map((text) => essence(text.replace(/\r\n?/g, "\n")));
  if (old === wanted) {
    terminal.out.write(`${visible(path)} is up to date\n`);
    return 0;
  }
  const mayHoldSecret = catalog === undefined || [...rulesBelow(allRoots(catalog).values())].some(isSecret);
  const lines = difference(old, wanted, mayHoldSecret);
  terminal.out.write(`${visible(path)} is stale. Run the command without --check to update it.\n${lines}`);
  return 1;
}
