import type { Dict } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import type { Severity } from "../base/issue.js";
import { DEFAULT_LIMITS, type Limits, raiseHint } from "../base/limits.js";
import { type Path, startsWith } from "../base/path.js";
import { visible } from "../base/text.js";
import type { Block } from "../rules/block.js";
import type { Pattern } from "../pattern/pattern.js";
import type { ReferencedValue, Reference } from "../rules/reference.js";
import { type Move, type Rule, settingsOf } from "../rules/rule.js";
import type { StepContext } from "../rules/step.js";
import { readReference } from "./read-reference.js";
import { visitRule } from "./visit-rule.js";

/** A finding of a walk: its path starts at the top, and it has the rule that the value broke, if there is one. */
export interface WalkFinding extends Finding {
  path: Path;
  severity: Severity;
  rule: Rule | undefined;
  /** The value is a default of the spec, so that no source has it. */
  isDefault: boolean;
}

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
  /** Tells whether the value at a path is only a default, although the input has it. */
  isDefault?: ((path: Path) => boolean) | undefined;
  /** Gives the default of a rule that has one, in place of what the spec writes. */
  defaultOf?: ((rule: Rule) => unknown) | undefined;
  /** Gets every finding; the result then lists no issue. */
  onFinding?: ((finding: WalkFinding) => void) | undefined;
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

/** The value at which paths from the root start, and the keys that were moved in it. */
export interface Anchor {
  rule: Rule;
  value: unknown;
  depth: number;
  moved: readonly Move[];
}

// Generating code for a block costs about as much as interpreting it this often.
const COMPILE_AFTER = 250;
const MAX_COMPARED = 1000;

/** The state of one walk of a value along the rule graph. It is used again for the next value. */
export class Walk implements StepContext {
  /** Leads to the value at hand; the functions of the walk pass on how much of it is in use, as `depth`. */
  readonly path: Path = [];
  /** The depth of the value that an external type is looking at. */
  depth = 0;
  /** The nearest dict around the value whose block has rules about siblings. */
  scope: Dict = {};
  scopeDepth = 0;
  anchor: Anchor | undefined;
  options: WalkOptions = { limits: DEFAULT_LIMITS };
  /** A list or dict is copied before it is changed. */
  copies = true;
  fills = true;
  maxDepth = DEFAULT_LIMITS.depth;
  maxItems = DEFAULT_LIMITS.size;
  compileAfter = COMPILE_AFTER;
  /** Generated code cannot be used: `Object.prototype` has keys, or the defaults are not those of the spec. */
  mustInterpret = false;

  /** The rule of the whole value. */
  root: Rule | undefined;

  errors = 0;
  /** Required keys and unchecked values that were let pass. */
  excused = 0;
  lastError: WalkFinding | undefined;
  /** The first errors, each at the index that `errors` had before it. */
  private firstErrors: WalkFinding[] | undefined;
  /** Gets the findings, unless the options ask for them. */
  onFinding: (finding: WalkFinding) => void = () => undefined;
  /** Holds the findings back while an alternative is tried. */
  trial: WalkFinding[] | undefined;
  /** The rules whose defaults are being checked. */
  defaulting: Rule[] = [];
  visits = 0;
  /** What became of the parts of a value that is reached in very many ways. */
  seen: Map<Block | undefined, Map<unknown, { result: unknown; error: WalkFinding | undefined }>> | undefined;
  /** What registered types have made of values, by type and path. */
  parsed: Map<string, { written: unknown; loaded: unknown }> | undefined;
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
    this.lastError = this.firstErrors = this.seen = this.parsed = this.slowPatterns = undefined;
  }

  /** Checks a value against a rule. The parts of a walk come back to `visitRule` through here, so none imports it. */
  visitRule(rule: Rule, value: unknown, depth: number, own?: Block): unknown {
    return visitRule(this, rule, value, depth, own);
  }

  /** Reports a mistake in the value that the first `depth` steps of `path` lead to. */
  fail(finding: Finding, depth: number, rule?: Rule, severity: Severity = "error"): void {
    const { code } = finding;
    const isDefault = this.defaulting.length > 0 && code !== "missing" && code !== "spec";
    this.add({
      code,
      severity,
      path: this.asGiven(this.pathTo(depth, finding.path)),
      isAboutKey: finding.isAboutKey,
      message: finding.message,
      demand: finding.demand,
      isForeign: finding.isForeign,
      condition: finding.condition,
      isSentence: finding.isSentence,
      redacted: finding.redacted,
      found: finding.found,
      foundAt: finding.foundAt,
      foundWords: finding.foundWords,
      cause: finding.cause,
      hint: rule?.hint ?? (isDefault ? "this is the default from the spec" : finding.hint),
      allowed: finding.allowed,
      renamedTo: finding.renamedTo,
      rule,
      isDefault,
    });
  }

  /** Reports a broken constraint, which is as severe as its rule says. A value that was not checked never passes. */
  failConstraint(finding: Finding, depth: number, rule: Rule): void {
    this.fail(finding, depth, rule, finding.code === "limit" ? "error" : rule.severity);
  }

  /** Warns that a deprecated key is given. */
  warnDeprecated(rule: Rule, depth: number): void {
    if (this.defaulting.length > 0) return;
    const { deprecated } = rule;
    const message = typeof deprecated === "string" ? `is deprecated: ${deprecated}` : "is deprecated";
    this.fail({ code: "deprecated", message, isAboutKey: true }, depth, rule, "warning");
  }

  add(finding: WalkFinding): void {
    if (finding.severity === "error") {
      if (this.errors < MAX_COMPARED) (this.firstErrors ??= [])[this.errors] = finding;
      this.errors++;
      this.lastError = finding;
    }
    if (this.trial) this.trial.push(finding);
    else (this.options.onFinding ?? this.onFinding)(finding);
  }

  /** The errors that have been reported since `errors` had this value, as far as they are kept. */
  errorsSince(errors: number): WalkFinding[] {
    return this.firstErrors?.slice(errors, this.errors) ?? [];
  }

  /** Runs a part of the walk, and gives its findings back instead of reporting them. */
  hold<Result>(part: () => Result): [Result, WalkFinding[]] {
    const { trial, errors } = this;
    const findings = (this.trial = []);
    const result = part();
    this.trial = trial;
    this.errors = errors;
    return [result, findings];
  }

  /** Plain loops are several times as fast here as `slice` and a spread. */
  pathTo(depth: number, further?: Readonly<Path>): Path {
    const path: Path = new Array(further === undefined ? depth : depth + further.length);
    for (let at = 0; at < path.length; at++)
      path[at] = (at < depth ? this.path[at] : further?.[at - depth]) as string | number;
    return path;
  }

  /** Ends the walk if a list or dict at this depth is past the limits. */
  enter(container: object, depth: number): void {
    if (depth >= this.maxDepth) {
      const message = `is nested deeper than the "depth" limit of ${this.maxDepth}, or contains itself`;
      throw new Abort({ code: "limit", message, hint: raiseHint("depth") }, depth);
    }
    if (Array.isArray(container) && container.length > this.maxItems) {
      const message = `has more items than the "size" limit of ${this.maxItems}`;
      throw new Abort({ code: "limit", message, hint: raiseHint("size") }, depth);
    }
  }

  /** Tells whether `"null": "remove"` takes a key out. Where `null` is a value, it only does so to hold a default back. */
  removesNull(rule: Rule): boolean {
    const isRemovable = !rule.allowsNull || rule.default !== undefined;
    return isRemovable && this.root !== undefined && settingsOf(this.root).null === "remove";
  }

  search(pattern: Pattern, text: string): boolean | Finding {
    const { patternMs } = this.options.limits;
    const slow = this.options.slowPatterns ?? this.slowPatterns;
    const outcome = slow?.has(pattern) && text.length > pattern.safeLength ? undefined : pattern.test(text, patternMs);
    if (outcome !== undefined) return outcome;
    (slow ?? (this.slowPatterns = new Set())).add(pattern);
    const [cause, hint] = pattern.timedTest
      ? [`ran past the "patternMs" limit of ${patternMs} ms`, raiseHint("patternMs")]
      : ["needs a time-out on a text this long, and specdir/core has none", 'import "specdir" instead'];
    const message = `was not checked: /${visible(pattern.source)}/ ${cause}`;
    return { code: "limit", message, hint: `simplify the pattern, or ${hint}` };
  }

  read(reference: Reference): ReferencedValue {
    return readReference(this, reference);
  }

  /** Tells whether the value at a path of the input was given by a user. */
  isGiven(depth: number, further?: Readonly<Path>): boolean {
    return !this.options.isDefault?.(this.asGiven(this.pathTo(depth, further)));
  }

  folder(): string | undefined {
    const { noExist, folderOf } = this.options;
    return noExist ? undefined : (folderOf?.(this.asGiven(this.pathTo(this.depth))) ?? "");
  }

  /** A value that was moved is reported where it was given. */
  private asGiven(path: Path): Path {
    if (!this.anchor?.moved.length) return path;
    const { moved, depth } = this.anchor;
    const inner = path.slice(depth);
    const move = moved.findLast(({ to }) => startsWith(inner, to));
    return move ? [...path.slice(0, depth), ...move.from, ...inner.slice(move.to.length)] : path;
  }
}
