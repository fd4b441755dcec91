import { SpecError } from "../../base/errors.js";
import { plural, visible } from "../../base/text.js";
import type { CheckOptions, LayersReport } from "../../config/check-layers.js";
import { fixStack } from "../../fix/fix-stack.js";
import { revisedStack, type Revisions } from "../../fix/revision.js";
import { SecretMask } from "../../fix/secret-mask.js";
import { holdsRecords, Unusable } from "../../config/input.js";
import type { Stack } from "../../config/project/stack.js";
import { Failure } from "../failure.js";
import { paintFor, type Terminal } from "../terminal.js";
import type { Tally } from "../report/tally.js";
import type { FixFlags } from "./fix-flags.js";
import { differenceOf } from "./print-revision.js";
import { isStream, saveRevision } from "./save-revision.js";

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
  const revisions: Revisions = new Map();
  const mask = new SecretMask();
  const notes = new Set<string>();
  const note = (file: string, words: string) =>
    notes.add(`${visible(file)}: ${paint("yellow", "not fixed")}: ${visible(words)}\n`);

  for (const stack of stacks) {
    const odd = stack.inputs.find((input) => holdsRecords(input) || isStream(input));
    if (odd)
      note(odd.name, holdsRecords(odd) ? "files of records are not edited" : "it is no file that can be replaced");
    const checks: LayersReport[] = [];
    const fixed = odd
      ? undefined
      : attempt(() => fixStack(stack, { ...checking, guess, onCheck: (one) => checks.push(one) }, revisions), tally);
    for (const { file, title, refused } of fixed?.refused ?? []) note(file.name, `${lowerFirst(title)}: ${refused}`);
    for (const [key, revision] of fixed?.revisions ?? []) revisions.set(key, revision);
    if (dryRun && fixed?.revisions.size) for (const loaded of checks) mask.learn(loaded);
  }

  let [fixes, files] = [0, 0];
  for (const revision of revisions.values()) {
    const { file, text, titles } = revision;
    if (text === file.document.text) continue;
    try {
      if (!dryRun) await saveRevision(revision);
    } catch (error) {
      tally.fail(error);
      continue;
    }
    const lines = titles.map(
      (title) => `${visible(file.name)}: ${paint("green", "fixed")}: ${visible(lowerFirst(title))}\n`,
    );
    output.write(dryRun ? differenceOf(revision, mask, paint) : lines.join(""));
    [fixes, files] = [fixes + titles.length, files + 1];
  }
  const count = `${fixes === 1 ? "1 fix" : `${plural(fixes, "fix").slice(0, -1)}es`} in ${plural(files, "file")}`;
  const summary = fixes === 0 ? "" : dryRun ? `${count} would be made, and leave:\n` : `${count}\n`;
  if (notes.size > 0 || fixes > 0) output.write(`${[...notes].join("")}${summary}\n`);
  return (stack) => (dryRun ? revisedStack(stack, revisions, checking.host) : stack);
}

function attempt<Outcome>(work: () => Outcome, tally: Tally): Outcome | undefined {
  try {
    return work();
  } catch (error) {
    // The check that follows meets these again, and reports them.
    if (!(error instanceof Unusable || error instanceof SpecError)) tally.fail(error);
    return undefined;
  }
}

function lowerFirst(title: string): string {
  return title.charAt(0).toLowerCase() + title.slice(1);
}
