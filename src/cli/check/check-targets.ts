import { IssueList } from "../../base/issue-list.js";
import { checkLayers, type Report } from "../../config/check-layers.js";
import type { Stack } from "../../config/project/stack.js";
import { encodeText } from "../../formats/text/encode-like.js";
import { checkFile, type FileCheckOptions } from "../../node/check-file.js";
import { disk } from "../../node/disk.js";
import { readingOf, sourcesOf } from "../open/inputs.js";
import { GroupedIssues } from "../report/grouped-issues.js";
import { ProgressBar } from "../report/pretty.js";
import type { CheckOutputs } from "../write/check-outputs.js";
import type { CheckRun, CheckTarget } from "./check-run.js";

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
  const revise = flags.fix || flags.guess || flags.dryRun ? await fix(targets, checking, run) : undefined;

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

async function fix(
  targets: readonly CheckTarget[],
  checking: FileCheckOptions,
  { flags, tally, terminal }: CheckRun,
): Promise<(stack: Stack) => Stack> {
  const { fixFiles } = await import("../fix/fix-files.js");
  const stacks = targets.map(({ stack }) => stack);
  return fixFiles(stacks, checking, flags, tally, terminal);
}
