import { SpecError } from "../base/errors.js";
import { formatIssue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { causeOf } from "../base/system-error.js";
import { quote, visible } from "../base/text.js";
import { Unusable } from "../config/input.js";
import { limitsOf } from "../loader/options.js";
import type { Terminal } from "./terminal.js";

/** An option of a command. */
export interface Flag {
  /** As commander takes it: `-o, --output <file>`. */
  flags: string;
  help: string;
  choices?: readonly string[];
  /** It may be given several times, and its value is a list. */
  repeats?: boolean;
  required?: boolean;
}

/** The flags that every command takes. */
export interface CommonOptions {
  specs?: string[];
  plugin?: string[];
  limit?: string[];
  /** No flag: the folder of the project that `--recursive` has come to. */
  project?: string;
}

/** One command: what `--help` and the reference say about it, and what it does. */
export interface Command<Options = never> {
  name: string;
  /** As commander takes them: `<name> [files...]`. */
  arguments?: string;
  summary: string;
  flags: readonly Flag[];
  /** Whole command lines. */
  examples: readonly string[];
  /** Gives the exit code. What it throws is explained on standard error, with exit code 2. */
  run(args: string[], options: Options & CommonOptions, terminal: Terminal): number | Promise<number>;
}

/** The flags that every command takes. */
export const COMMON_FLAGS: readonly Flag[] = [
  {
    flags: "--specs <path>",
    help: 'a directory of specs, or a module that exports some; repeatable, and later ones win (default: "specdir": { "specs": … } of package.json, or else "specs")',
    repeats: true,
  },
  { flags: "--plugin <file>", help: "a module that exports types and checks; repeatable", repeats: true },
  {
    flags: "--limit <name=value>",
    help: "set a limit: depth, size, aliases, patternMs or issues; repeatable",
    repeats: true,
  },
];

/** The limits, with those of `--limit NAME=VALUE`. A size may have a unit: `200MB`, `1GiB`. */
export function parseLimits({ limit = [] }: CommonOptions): Limits {
  const entries = limit.map((setting): [string, number] => {
    const [, name, digits, unit] = /^(\w+)=(\d[\d_]*)(?:([kmg])(?:i?b)?)?$/i.exec(setting) ?? [];
    if (name === undefined || digits === undefined || (unit && name !== "size")) {
      throw new Failure(`--limit takes NAME=NUMBER, such as depth=1000 or size=200MiB, found ${quote(setting)}`);
    }
    return [name, Number(digits.replaceAll("_", "")) * 1024 ** (unit ? "kmg".indexOf(unit.toLowerCase()) + 1 : 0)];
  });
  return limitsOf(Object.fromEntries(entries));
}

/** Thrown when a command cannot do its work. It ends the command with exit code 2. */
export class Failure extends Error {}

/** The lines for standard error that say why something could not be done. They never hold a stack trace. */
export function formatFailure(error: unknown): string {
  const issues = error instanceof SpecError ? error.issues : error instanceof Unusable ? [error.issue] : undefined;
  return `${issues ? issues.map(formatIssue).join("\n") : `error: ${visible(causeOf(error))}`}\n`;
}
