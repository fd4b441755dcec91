import { SpecError } from "../../base/errors.js";
import { formatCount, plural, visible } from "../../base/text.js";
import type { CheckOptions, LayersReport } from "../../config/check-layers.js";
import { holdsRecords, Unusable } from "../../config/input.js";
import type { Stack } from "../../config/project/stack.js";
import { type FixOptions, fixStack } from "../../fix/fix-stack.js";
import { readingOnce, revisedStack, type Revisions } from "../../fix/revision.js";
import { Failure } from "../command.js";
import type { ReporterName } from "../report/create-reporter.js";
import type { Tally } from "../report/tally.js";
import { hearSignals } from "../signals.js";
import { paintFor, type Terminal } from "../terminal.js";
import { ChangedMeanwhile, MAX_TURNS } from "../write/replace-files.js";
import { formatRevision, isStream, saveRevision } from "./output-revision.js";

/** The flags of `check` that bear on fixing. */
export interface FixFlags {
  fix?: boolean;
  guess?: boolean;
  dryRun?: boolean;
  reporter?: ReporterName;
}

/** The revised files, and the fixes that will not be made. */
interface FixPlan {
  revisions: Revisions;
  refusals: { file: string; words: string }[];
  /** Those of the files that change, which know the secrets that a difference must hide. */
  checks: LayersReport[];
}

/**
 * Fixes the files of some stacks, and says what it did. It gives the function that makes a stack see the result, for the
 * check that reports what is left.
 */
export async function fixFiles(
  stacks: readonly Stack[],
  checking: CheckOptions,
  { fix, guess, dryRun, reporter = "pretty" }: FixFlags,
  tally: Tally,
  terminal: Terminal,
): Promise<(stack: Stack) => Stack> {
  if (!fix && !dryRun) throw new Failure("--guess adds to --fix: give --fix too, or --dry-run to see what it would do");
  // A report for a program must stay the only thing on standard output.
  const output = reporter === "pretty" || reporter === "github" ? terminal.out : terminal.err;
  const paint = paintFor(output, terminal.env);
  let plan: FixPlan;
  let fixes = 0;
  const fixedFiles = new Set<string>();
  const unwritable = new Set<string>();
  let isOutdated: boolean;
  let turn = 0;
  do {
    plan = planFixes(stacks, { ...checking, host: readingOnce(checking.host), guess }, Boolean(dryRun), tally);
    isOutdated = false;
    turn++;
    for (const revision of plan.revisions.values()) {
      const { file, text, titles } = revision;
      if (text === file.document.text || unwritable.has(file.name)) continue;
      try {
        if (!dryRun) saveRevision(revision);
      } catch (error) {
        // Another writer came first. The next plan starts from what it wrote, and has nothing left for the other files.
        if (error instanceof ChangedMeanwhile && turn < MAX_TURNS) isOutdated = true;
        else {
          unwritable.add(file.name);
          tally.fail(error);
        }
        continue;
      }
      await hearSignals();
      const lines = titles.map((title) => formatNote(file.name, paint("green", "fixed"), title));
      output.write(dryRun ? formatRevision(revision, plan.checks, paint) : lines.join(""));
      fixes += titles.length;
      fixedFiles.add(file.name);
    }
  } while (isOutdated);

  const notes = new Set(plan.refusals.map(({ file, words }) => formatNote(file, paint("yellow", "not fixed"), words)));
  const count = `${formatCount(fixes)} ${fixes === 1 ? "fix" : "fixes"} in ${plural(fixedFiles.size, "file")}`;
  const summary = dryRun ? `${count} would be made, and leave:\n` : `${count}\n`;
  if (notes.size > 0 || fixes > 0) output.write(`${[...notes].join("")}${fixes === 0 ? "" : summary}\n`);
  return (stack) => (dryRun ? revisedStack(stack, plan.revisions, checking.host) : stack);
}

/** Works out the fixes of all stacks, and writes nothing. */
function planFixes(stacks: readonly Stack[], options: FixOptions, keepsChecks: boolean, tally: Tally): FixPlan {
  const plan: FixPlan = { revisions: new Map(), refusals: [], checks: [] };
  for (const stack of stacks) {
    const odd = stack.inputs.find((input) => holdsRecords(input) || isStream(input));
    if (odd) {
      const words = holdsRecords(odd) ? "files of records are not edited" : "it is no file that can be replaced";
      plan.refusals.push({ file: odd.name, words });
      continue;
    }
    const checks: LayersReport[] = [];
    try {
      const fixed = fixStack(stack, { ...options, onCheck: (loaded) => checks.push(loaded) }, plan.revisions);
      for (const { file, title, refused } of fixed.refused)
        plan.refusals.push({ file: file.name, words: `${title}: ${refused}` });
      for (const [path, revision] of fixed.revisions) plan.revisions.set(path, revision);
      if (keepsChecks && fixed.revisions.size > 0) plan.checks.push(...checks);
    } catch (error) {
      // The check that follows meets these again, and reports them.
      if (!(error instanceof Unusable || error instanceof SpecError)) tally.fail(error);
    }
  }
  return plan;
}

function formatNote(file: string, verdict: string, words: string): string {
  return `${visible(file)}: ${verdict}: ${visible(words.charAt(0).toLowerCase() + words.slice(1))}\n`;
}
