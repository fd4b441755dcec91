import type { Dict } from "../base/dict.js";
import { IssueList } from "../base/issue-list.js";
import type { Issue, Severity } from "../base/issue.js";
import { DEFAULT_LIMITS, type Limits, raiseHint } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { visible } from "../base/text.js";
import type { Block } from "../rules/block.js";
import type { Finding, Surroundings } from "../rules/constraint.js";
import type { Pattern } from "../rules/pattern/pattern.js";
import type { Rule } from "../rules/rule.js";
import { wordIssue } from "./word-issue.js";

/** How to walk a value. */
export interface WalkOptions {
  limits: Readonly<Limits>;
  /** Fill the defaults into the value itself, and keep Specker's `null`. */
  compare?: boolean | undefined;
  /** No `missing` issues and no defaults. */
  partial?: boolean | undefined;
  /** A missing key whose rule has `env` passes, since the variable will be there when it is needed. */
  excuseEnv?: boolean | undefined;
  /** `:exist` types do not look on disk. */
  noExist?: boolean | undefined;
  /** At this depth, a `$schema` key that no rule names is for the editor, and passes. */
  schemaKeyDepth?: number | undefined;
  /** Where a relative path that is written at this place starts; the working directory if left out. */
  folderOf?: ((path: Path) => string) | undefined;
  /** Gets every issue; the result then lists none. */
  report?: ((issue: Issue) => void) | undefined;
  /** The patterns that have run out of time, for a file that takes several walks. */
  slowPatterns?: Set<Pattern> | undefined;
  /** How often a block is interpreted before it gets generated code. */
  compileAfter?: number | undefined;
}

/** Thrown to end a walk that cannot go on. */
export class Abort {
  constructor(
    readonly finding: Finding,
    readonly depth: number,
  ) {}
}

// Generating code for a block costs about as much as interpreting it this often.
const COMPILE_AFTER = 250;
const COUNTED: Record<Severity, Issue> = {
  error: { code: "limit", severity: "error", path: [], message: "" },
  warning: { code: "limit", severity: "warning", path: [], message: "" },
};

/** The state of one walk of a value along the rule graph. It is used again for the next value. */
export class Walk implements Surroundings {
  /** Leads to the value at hand; the functions of the walk pass on how much of it is in use, as `depth`. */
  readonly path: Path = [];
  scope: Dict = {};
  options: WalkOptions = { limits: DEFAULT_LIMITS };
  /** A list or dict is copied before it is changed. */
  copies = true;
  fills = true;
  maxDepth = DEFAULT_LIMITS.depth;
  maxItems = DEFAULT_LIMITS.size;
  compileAfter = COMPILE_AFTER;
  /** Generated code reads properties without asking whose they are, so it waits while `Object.prototype` has any. */
  isPolluted = false;

  /** The whole value and its rule, which tell what is secret. */
  root: Rule | undefined;
  input: unknown;
  secrets: Set<string> | undefined;

  errors = 0;
  /** Required keys that were let pass. */
  excused = 0;
  lastError: Issue | undefined;
  list: IssueList | undefined;
  /** Collects the issues while an alternative is tried. */
  trial: Issue[] | undefined;
  /** The rules whose defaults are being checked. */
  defaulting: Rule[] = [];
  visits = 0;
  /** What became of the parts of a value that is reached in very many ways. */
  seen: Map<Block | undefined, Map<unknown, { result: unknown; error: Issue | undefined }>> | undefined;
  private slowPatterns: Set<Pattern> | undefined;

  configure(options: WalkOptions): void {
    this.options = options;
    this.copies = !options.compare;
    this.fills = !options.partial;
    this.maxDepth = options.limits.depth;
    this.maxItems = options.limits.size;
    this.compileAfter = options.compileAfter ?? COMPILE_AFTER;
  }

  /** Forgets the last value. */
  reset(): void {
    this.errors = this.excused = this.visits = 0;
    this.input = this.secrets = this.lastError = this.list = this.seen = this.slowPatterns = undefined;
  }

  /** Reports a mistake in the value that the first `depth` steps of `path` lead to. */
  fail(finding: Finding, depth: number, rule?: Rule, severity: Severity = "error"): void {
    if (this.list?.onlyCounts && !this.trial) this.add(COUNTED[severity]);
    else this.add(wordIssue(this, finding, depth, rule, severity));
  }

  /** Reports a broken constraint, which is as severe as its rule says. A value that was not checked never passes. */
  failConstraint(finding: Finding, depth: number, rule: Rule): void {
    this.fail(finding, depth, rule, finding.code === "limit" ? "error" : rule.written.severity);
  }

  add(issue: Issue): void {
    if (issue.severity === "error") {
      this.errors++;
      this.lastError = issue;
    }
    if (this.trial) this.trial.push(issue);
    else if (this.options.report) this.options.report(issue);
    else (this.list ??= new IssueList(this.options.limits.issues)).add(issue);
  }

  /** Ends the walk if a list or dict at this depth is past the limits. */
  enter(container: object, depth: number): void {
    if (depth >= this.maxDepth) {
      const says = `is nested deeper than the "depth" limit of ${this.maxDepth}, or contains itself`;
      throw new Abort({ code: "limit", says, hint: raiseHint("depth") }, depth);
    }
    if (Array.isArray(container) && container.length > this.maxItems) {
      const says = `has more items than the "size" limit of ${this.maxItems}`;
      throw new Abort({ code: "limit", says, hint: raiseHint("size") }, depth);
    }
  }

  search(pattern: Pattern, text: string): boolean | Finding {
    const { patternMs } = this.options.limits;
    const slow = this.options.slowPatterns ?? this.slowPatterns;
    const outcome = slow?.has(pattern) && text.length > pattern.safeLength ? undefined : pattern.test(text, patternMs);
    if (outcome !== undefined) return outcome;
    (slow ?? (this.slowPatterns = new Set())).add(pattern);
    const says = `was not checked: /${visible(pattern.source)}/ ran past the "patternMs" limit of ${patternMs} ms`;
    return { code: "limit", says, hint: `simplify the pattern, or ${raiseHint("patternMs")}` };
  }
}
