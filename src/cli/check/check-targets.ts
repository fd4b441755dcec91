import { IssueList } from "../../base/issue-list.js";
import type { Limits } from "../../base/limits.js";
import { checkLayers, type Report } from "../../config/check-layers.js";
import type { Stack } from "../../config/project/stack.js";
import { encodeText } from "../../formats/text/encode-like.js";
import { checkFile, type FileCheckOptions } from "../../node/check-file.js";
import { disk } from "../../node/disk.js";
import type { CommonOptions } from "../command.js";
import type { FixFlags } from "../fix/fix-files.js";
import { readingOf, type ReadingOptions, type SourceOptions, sourcesOf } from "../open/inputs.js";
import type { SchemaOptions } from "../open/schema-flags.js";
import { GroupedIssues } from "../report/grouped-issues.js";
import { ProgressBar } from "../report/pretty.js";
import type { Tally } from "../report/tally.js";
import type { Terminal } from "../terminal.js";
import type { CheckOutputs } from "../write/check-outputs.js";

/** With more targets than these, generated code is sure to pay, and so it need not wait. */
const MANY_TARGETS = 100;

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

/** The options of the pipeline. There is one object for all files, since making one costs as much as a check. */
export function checkingOf({ flags, limits, terminal }: CheckRun): FileCheckOptions {
  const { partial, each, disjoint, strict, exist, reporter = "pretty" } = flags;
  return {
    ...readingOf(flags),
    ...sourcesOf(flags),
    host: disk,
    cache: new Map(),
    limits,
    partial,
    each,
    disjoint,
    strict,
    env: flags.env ? terminal.env : undefined,
    frames: reporter === "pretty",
    noExist: !exist,
  };
}

/** Fixes the targets if the flags say so, and checks them into the run's tally. */
export async function checkTargets(
  targets: readonly CheckTarget[],
  checking: FileCheckOptions,
  run: CheckRun,
  { errors, valid }: Partial<CheckOutputs> = {},
): Promise<void> {
  const { flags, limits, tally, terminal, isMerged } = run;
  let bar: ProgressBar | undefined;
  checking.progress = (done, total) => bar?.update(done, total);
  checking.valid = valid && ((text, encoding) => valid.write(encodeText(text, encoding)));
  if (targets.length > MANY_TARGETS) checking.compileAfter = 2;
  let revise: ((stack: Stack) => Stack) | undefined;
  if (flags.fix || flags.guess || flags.dryRun) {
    const { fixFiles } = await import("../fix/fix-files.js");
    const stacks = targets.map(({ stack }) => stack);
    revise = await fixFiles(stacks, checking, flags, tally, terminal);
  }

  for (const { stack: given, files } of targets) {
    try {
      const stack = revise?.(given) ?? given;
      errors?.next();
      checking.issues = checking.frames
        ? new GroupedIssues(stack.root, limits.issues, errors)
        : new IssueList(limits.issues, errors);
      let report: Report | Promise<Report> = isMerged ? checkLayers(stack, checking) : checkFile(stack, checking);
      if (report instanceof Promise) {
        bar = new ProgressBar(terminal.err, files[0] as string);
        report = await report.finally(() => bar?.erase());
      }
      tally.add(report, files, targets.length > 1);
    } catch (error) {
      tally.fail(error);
    }
  }
}
