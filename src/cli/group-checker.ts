import { lstatSync } from "node:fs";
import { parse } from "node:path";
import { IssueList } from "../base/issue-list.js";
import { checkFile, type FileCheckOptions, readIfSmall } from "../node/check-file.js";
import { checkLayers, type Report } from "../config/check-layers.js";
import { CleanJson } from "../node/clean-json.js";
import { type Input, unreadable } from "../config/file-layer.js";
import type { SpecChooser } from "../node/spec-chooser.js";
import type { Catalog } from "../spec/catalog.js";
import { noSpecFor, specOfAny } from "./choose-spec.js";
import type { CommonOptions } from "./command.js";
import { type ReadingOptions, readingOf } from "./inputs.js";
import { parseLimits } from "./parse-limits.js";
import { GroupedIssues } from "./report/grouped-issues.js";
import { boundHeap } from "./bound-heap.js";
import { ProgressBar } from "./report/progress-bar.js";
import type { ReporterName } from "./report/reporter.js";
import type { Tally } from "./report/tally.js";
import type { Terminal } from "./terminal.js";
import type { CheckOutputs } from "./write/check-outputs.js";

/** The flags of `check`. */
export interface CheckFlags extends ReadingOptions, CommonOptions {
  spec?: string;
  merge?: boolean;
  disjoint?: boolean;
  env?: boolean;
  partial?: boolean;
  each?: boolean;
  skipUnmatched?: boolean;
  exist: boolean;
  strict?: boolean;
  reporter?: ReporterName;
  errors?: string;
  valid?: string;
}

const MANY = 20;
const CLEAN: Report = { issues: new IssueList(0) };

/** Checks groups of files into a tally. A group is one file, or the layers of one configuration. */
export class GroupChecker {
  /** One object for all files, since making one for each costs as much as checking it. */
  private readonly checking: FileCheckOptions;
  private readonly shortcuts = new Map<string, CleanJson | undefined>();
  private bar: ProgressBar | undefined;

  constructor(
    private readonly catalog: Catalog,
    private readonly chooser: SpecChooser,
    private readonly tally: Tally,
    private readonly flags: CheckFlags,
    private readonly terminal: Terminal,
  ) {
    const { partial, each, disjoint, strict, exist, reporter = "pretty" } = flags;
    const [limits, env] = [parseLimits(flags), flags.env ? terminal.env : undefined];
    this.checking = {
      ...readingOf(flags),
      limits,
      partial,
      each,
      disjoint,
      strict,
      env,
      frames: reporter === "pretty",
      noExist: !exist,
      progress: (done, total) => {
        boundHeap();
        this.bar?.update(done, total);
      },
    };
  }

  async checkAll(groups: readonly Input[][], { errors, valid }: Partial<CheckOutputs> = {}): Promise<void> {
    const { checking, tally } = this;
    checking.valid = valid && ((bytes) => valid.write(bytes));
    for (const group of groups) {
      try {
        const name = this.specOf(group);
        if (name === undefined) {
          tally.skipped += group.length;
          continue;
        }
        const isClean = groups.length >= MANY && this.isClean(name, group);
        const outcome = isClean ? CLEAN : this.check(name, group, errors);
        const report =
          outcome instanceof Promise ? await this.withProgress(outcome, (group[0] as Input).name) : outcome;
        const isShared =
          !isClean &&
          groups.length > 1 &&
          (checking.env !== undefined || Boolean(this.chooser.claimOf(name)?.base.length));
        tally.add(
          report,
          group.map((input) => input.name),
          isShared,
        );
      } catch (error) {
        tally.fail(error);
      }
    }
  }

  /** `undefined` if the group is to be skipped. */
  private specOf(group: Input[]): string | undefined {
    const { spec, skipUnmatched } = this.flags;
    if (spec !== undefined) return spec;
    const [{ name: file, format, bytes }] = group as [Input];
    const name = specOfAny(this.chooser, group);
    if (name === undefined && !bytes) refuseAbsent(file);
    if (name === undefined && !skipUnmatched) throw noSpecFor(this.catalog, file);
    // `service.md` has no more than its stem in common with the spec `service`.
    const isNamesake = skipUnmatched && format === undefined && parse(file).ext !== "" && parse(file).name === name;
    return isNamesake ? undefined : name;
  }

  /** What it reads stays in the group, since a pipe can be read only once. */
  private isClean(spec: string, group: Input[]): boolean {
    const [input] = group as [Input];
    if (input.format !== "json" || input.bytes || this.checking.env) return false;
    if (!this.shortcuts.has(spec)) {
      const hasBase = Boolean(this.chooser.claimOf(spec)?.base.length);
      this.shortcuts.set(spec, hasBase ? undefined : new CleanJson(this.catalog.root(spec, "deep"), this.checking));
    }
    const shortcut = this.shortcuts.get(spec);
    const small = shortcut && readIfSmall(input, this.checking.limits.size);
    if (!shortcut || !small) return false;
    group[0] = small;
    return shortcut.passes(small);
  }

  private check(name: string, group: Input[], errors: CheckOutputs["errors"]): Report | Promise<Report> {
    const { checking, flags } = this;
    const root = this.catalog.root(name, "deep");
    const { issues: most } = checking.limits;
    errors?.next();
    checking.issues = checking.frames ? new GroupedIssues(root, most, errors) : new IssueList(most, errors);
    if (flags.merge || flags.disjoint) return checkLayers(root, group, checking);
    return checkFile(this.chooser, { name, root }, group[0] as Input, checking);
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
