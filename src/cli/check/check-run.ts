import type { Limits } from "../../base/limits.js";
import type { Stack } from "../../config/project/stack.js";
import type { CommonOptions } from "../command.js";
import type { FixFlags } from "../fix/fix-flags.js";
import type { ReadingOptions, SourceOptions } from "../open/inputs.js";
import type { SchemaOptions } from "../open/schema-flags.js";
import type { Tally } from "../report/tally.js";
import type { Terminal } from "../terminal.js";

/** The flags of `check`. */
export interface CheckFlags extends ReadingOptions, SourceOptions, SchemaOptions, FixFlags, CommonOptions {
  spec?: string;
  recursive?: boolean;
  merge?: boolean;
  disjoint?: boolean;
  env?: boolean;
  partial?: boolean;
  each?: boolean;
  skipUnmatched?: boolean;
  exist: boolean;
  strict?: boolean;
  errors?: string;
  valid?: string;
}

/** What all the steps of one `check` share. */
export interface CheckRun {
  flags: CheckFlags;
  limits: Limits;
  tally: Tally;
  terminal: Terminal;
  /** The files are the layers of one configuration. */
  isMerged: boolean;
}

/** One thing to check. */
export interface CheckTarget {
  stack: Stack;
  /** The files that count as checked by it, which those that only lie under them do not. */
  files: string[];
}
