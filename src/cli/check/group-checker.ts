import { lstatSync } from "node:fs";
import { parse } from "node:path";
import { IssueList } from "../../base/issue-list.js";
import { addsLayers, checkLayers, type Report } from "../../config/check-layers.js";
import { type Input, unreadable } from "../../config/input.js";
import { type Stack, stackOfFile, stackOfFiles } from "../../config/project/stack.js";
import type { Workspace } from "../../config/project/workspace.js";
import { checkFile, type FileCheckOptions } from "../../node/check-file.js";
import { disk } from "../../node/disk.js";
import { chooseSpec, noSpecFor } from "../open/open-workspace.js";
import { type CommonOptions, parseLimits } from "../command.js";
import type { FixFlags } from "../fix/fix-flags.js";
import { readingOf, type ReadingOptions, type SourceOptions, sourcesOf } from "../open/inputs.js";
import { GroupedIssues } from "../report/grouped-issues.js";
import { ProgressBar } from "../report/pretty.js";
import type { Tally } from "../report/tally.js";
import type { Terminal } from "../terminal.js";
import { encodeText } from "../../formats/text/encode-like.js";
import type { CheckOutputs } from "../write/check-outputs.js";

/** The flags of `check`. */
export interface CheckFlags extends ReadingOptions, SourceOptions, FixFlags, CommonOptions {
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

/** One thing to check: a stage, or else one file or the layers of one configuration, with the workspace that knows their spec. */
export type Group = Stack | { inputs: readonly Input[]; workspace: Workspace };

/** Checks groups of files into a tally. */
export class GroupChecker {
  /** One object for all files, since making one for each costs as much as checking it. */
  private readonly checking: FileCheckOptions;
  /** Stages share files, which count once. */
  private readonly counted = new Set<string>();
  private bar: ProgressBar | undefined;

  constructor(
    private readonly tally: Tally,
    private readonly flags: CheckFlags,
    private readonly terminal: Terminal,
  ) {
    const { partial, each, disjoint, strict, exist, reporter = "pretty" } = flags;
    const [limits, env] = [parseLimits(flags), flags.env ? terminal.env : undefined];
    this.checking = {
      ...readingOf(flags),
      ...sourcesOf(flags),
      host: disk,
      cache: new Map(),
      limits,
      partial,
      each,
      disjoint,
      strict,
      env,
      frames: reporter === "pretty",
      noExist: !exist,
      progress: (done, total) => this.bar?.update(done, total),
    };
  }

  async checkAll(groups: readonly Group[], { errors, valid }: Partial<CheckOutputs> = {}): Promise<void> {
    const { checking, tally } = this;
    checking.valid = valid && ((text, encoding) => valid.write(encodeText(text, encoding)));
    const { fix, guess, dryRun } = this.flags;
    const revised = fix || guess || dryRun ? await this.fixAll(groups) : undefined;
    for (const group of groups) {
      try {
        const stack = "root" in group ? group : this.stackOf(group.workspace, group.inputs);
        if (stack === undefined) {
          tally.skipped += group.inputs.length;
          continue;
        }
        const outcome = this.check(revised?.(stack) ?? stack, errors);
        const names = group.inputs.map(({ name }) => name);
        const report = outcome instanceof Promise ? await this.withProgress(outcome, names[0] as string) : outcome;
        const isShared =
          groups.length > 1 && (stack.inputs.length > 1 || Boolean(stack.partial) || addsLayers(checking));
        tally.add(report, stack === group ? this.uncounted(stack) : names, isShared);
      } catch (error) {
        tally.fail(error);
      }
    }
  }

  private async fixAll(groups: readonly Group[]): Promise<(stack: Stack) => Stack> {
    const stacks = groups.flatMap((group) => {
      try {
        return "root" in group ? group : (this.stackOf(group.workspace, group.inputs) ?? []);
      } catch {
        // The check that follows meets it again, and reports it.
        return [];
      }
    });
    const { fixFiles } = await import("../fix/fix-files.js");
    return fixFiles(stacks, this.checking, this.flags, this.tally, this.terminal);
  }

  /** `undefined` if the files are to be skipped. */
  private stackOf(workspace: Workspace, inputs: readonly Input[]): Stack | undefined {
    const { flags } = this;
    const first = inputs[0] as Input;
    const { name: file, format, bytes } = first;
    const choice = chooseSpec(workspace, inputs, flags.spec);
    if (choice === undefined) {
      if (!bytes) refuseAbsent(file);
      if (flags.skipUnmatched) return undefined;
      throw noSpecFor(workspace, file);
    }
    const { project, spec } = choice;
    // `service.md` has no more than its stem in common with the spec `service`.
    const mayBeNamesake = flags.skipUnmatched && flags.spec === undefined && format === undefined;
    if (mayBeNamesake && parse(file).ext !== "" && parse(file).name === spec && !project.claimantOf(file))
      return undefined;
    return flags.merge || flags.disjoint
      ? stackOfFiles(project, spec, inputs)
      : stackOfFile(project, spec, first, flags);
  }

  private check(stack: Stack, errors: CheckOutputs["errors"]): Report | Promise<Report> {
    const { checking, flags } = this;
    const { issues: most } = checking.limits;
    errors?.next();
    checking.issues = checking.frames ? new GroupedIssues(stack.root, most, errors) : new IssueList(most, errors);
    return flags.merge || flags.disjoint ? checkLayers(stack, checking) : checkFile(stack, checking);
  }

  private uncounted({ inputs, issues = [] }: Stack): string[] {
    const names = [...inputs.map(({ name }) => name), ...issues.flatMap(({ file }) => file ?? [])];
    if (names.length === 0) return ["<environment>"];
    return names.filter((name) => this.counted.size < this.counted.add(name).size);
  }

  private withProgress(streaming: Promise<Report>, name: string): Promise<Report> {
    this.bar = new ProgressBar(this.terminal.err, name);
    return streaming.finally(() => this.bar?.erase());
  }
}

/** A mistyped name is no file without a spec. */
function refuseAbsent(file: string): void {
  try {
    lstatSync(file);
  } catch (error) {
    throw unreadable(file, error);
  }
}
